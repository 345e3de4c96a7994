// YAML, read and written as Go's yaml.v3 does.
#pragma once

#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

// The first document, or null if there is none. Throws `Failure`, which gives the line and column.
Value ParseYaml(std::string_view text);
// Likewise, but a date is a timestamp, not its RFC 3339 text.
Value ParseYamlWithTimestamps(std::string_view text);

// In block style, with sorted keys. `value` must hold only what Bloblang has.
std::string ToYaml(const Value& value);

}  // namespace oxbow::eval
