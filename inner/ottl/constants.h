// The constants that a function examines when it is loaded. Each check gives nothing if they may be right.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "inner/ottl/arguments.h"

namespace oxbow::inner::ottl {

// Whether `node` is a string or bytes, with nothing in it that another tool has yet to fill in.
bool IsFinal(const Node& node);

// `format` is a parameter's, and `subject` names that for a message. `text` is what was parsed.
std::optional<Finding> CheckConstant(const Node& value, std::string_view format, const std::string& subject,
                                     std::string_view text, const Environment& environment);

// What depends on more than one value.
std::optional<Finding> CheckTogether(const BoundCall& bound, std::string_view text,
                                     const Environment& environment);

}  // namespace oxbow::inner::ottl
