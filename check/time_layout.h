// Mistakes in Go's time layouts, which both languages use.
#pragma once

#include <string_view>

#include "syntax/source.h"

namespace oxbow::check {

inline constexpr std::string_view kHowToWriteTimeLayout =
    "write the time `2006-01-02 15:04:05` in the form that you want";

// What is wrong, as the rest of a sentence about the layout. Empty if it may be right.
std::string_view FindFaultInTimeLayout(std::string_view layout);
// Where that fault is: one part of the layout, or all of it.
syntax::Range LocateFaultInTimeLayout(std::string_view layout);

}  // namespace oxbow::check
