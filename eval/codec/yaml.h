// YAML, read as Go's yaml.v3 reads it.
#pragma once

#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

// The first document, or null if there is none. Throws `Failure`, which gives the line and column.
Value ParseYaml(std::string_view text);

}  // namespace oxbow::eval
