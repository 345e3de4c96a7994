// XPath 1.0, as OTTL's functions on XML take it.
#pragma once

#include <optional>
#include <string_view>

#include "inner/problem.h"

namespace oxbow::inner::ottl {

// It finds missing operands, brackets and quotes, and unknown functions and axes. Like the collector, it
// ignores whatever follows a whole expression.
std::optional<Problem> CheckXpath(std::string_view text);

}  // namespace oxbow::inner::ottl
