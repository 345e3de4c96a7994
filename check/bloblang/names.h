// Warns of the names that load, but fail when they are reached or are on their way out.
#pragma once

#include <cstdint>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::check::bloblang {

// The variables and maps that a mapping has without defining them.
enum class GivenNames : std::uint8_t { kNone, kLabel, kAny };

// A variable that nothing sets, a map that is not there, and a function or method that has a new name.
// `tree` must have parsed without errors.
void CheckNames(const syntax::Tree& tree, GivenNames given, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check::bloblang
