// Lets YAML be read that is only YAML once Benthos has filled in its variables, such as `[ ${HOST} ]`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/source.h"

namespace oxbow::workspace::embedded {

// `text` with another byte for each of YAML's punctuation in a variable. Nothing if it has no variable.
std::optional<std::string> MaskVariables(std::string_view text);

// The scalar at `range` of `masked` has that `value`. Gives what it would have in `text`.
std::string Unmask(std::string value, syntax::Range range, std::string_view masked, std::string_view text);

}  // namespace oxbow::workspace::embedded
