// What must hold of `check` and `graph`, for any bytes. Throws `Violation`.
#pragma once

#include <string_view>

namespace oxbow::properties {

// The diagnostics are sound, and no text breaks out of a report or a graph. A fix never adds a syntax
// error, and fixing ends.
void CheckChecking(std::string_view text);

}  // namespace oxbow::properties
