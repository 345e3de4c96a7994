// JSONPath queries.
#pragma once

#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

// An array of the matches. Throws `Failure` if `path` is malformed or takes too much work.
Value QueryJsonPath(const Value& root, std::string_view path);

}  // namespace oxbow::eval
