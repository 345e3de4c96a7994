// The small languages inside strings. Each check gives nothing if the text is, or may be, right.
#pragma once

#include <optional>

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

std::optional<Diagnostic> CheckRegex(std::string_view pattern, Range range);

// `value` is a string, such as "4MiB", or a number.
std::optional<Diagnostic> CheckByteSize(const Value& value, Range range);

struct Imbalance {
  std::size_t offset;
  std::string what;
};

// The first bracket or quote that is out of place. Each of `quotes` starts a string, and only within `"`
// does a backslash escape.
std::optional<Imbalance> FindImbalance(std::string_view text, std::string_view quotes);

}  // namespace oxbow::check::alloy
