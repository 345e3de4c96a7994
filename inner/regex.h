// Go's regular expressions, as a language inside a string.
#pragma once

#include <optional>
#include <string_view>

#include "inner/problem.h"

namespace oxbow::inner {

// Why Go refuses `pattern`, if it does, and at which of its characters.
std::optional<Problem> CheckRegex(std::string_view pattern);

}  // namespace oxbow::inner
