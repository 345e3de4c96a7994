// The formats of log lines, in the dialects of the libraries that Alloy's stages use.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"

namespace oxbow::trace::stages {

// As `encoding.to_json`, but with `\u0008`, `\u000c` and two digits in an exponent, and keys in their order.
std::string ToStageJson(const eval::Value& value);

// The text of each element of `array`, which must be a valid JSON array.
std::vector<std::string_view> ElementsOfJsonArray(std::string_view array);

// Visits pairs up to the first mistake, and says what that is. Empty if there is none.
std::string_view ReadLogfmt(std::string_view text,
                            const std::function<void(std::string_view key, std::string_view value)>& visit);

}  // namespace oxbow::trace::stages
