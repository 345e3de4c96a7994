// The formats that the catalog gives to strings. Each check gives nothing if the text is, or may be, right.
#pragma once

#include <optional>

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

// Alloy compiles an anchored pattern as `^(?s:pattern)$`.
std::optional<Diagnostic> CheckRegex(std::string_view pattern, bool is_anchored, NodeRef written);

// `value` is a string, such as "4MiB", or a number.
std::optional<Diagnostic> CheckByteSize(const Value& value, Range range);

}  // namespace oxbow::check::alloy
