// A time that a user gives in a flag, a sample or a test file.
#pragma once

#include <optional>
#include <string_view>

#include "eval/timestamp.h"

namespace oxbow::eval {

// RFC 3339, also with a space for `T` and with an offset such as `+0100`, as `date` and YAML writers print
// it.
std::optional<Timestamp> ParseTypedTime(std::string_view text);

}  // namespace oxbow::eval
