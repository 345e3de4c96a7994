// The first flaw in text of one of the components' small languages, none of which is parsed whole.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace oxbow::check::alloy {

struct TextFault {
  std::size_t offset;
  std::string what;
  std::string help;
  std::size_t size = 1;
};

// A bracket or a quote that is out of place. Each of `quotes` starts a string, and only within `"` does a
// backslash escape.
std::optional<TextFault> FindImbalance(std::string_view text, std::string_view quotes);

// In the replacement for a regular expression: `\1`, or `$1` that runs into a word.
std::optional<TextFault> FindMisspeltGroup(std::string_view text);

}  // namespace oxbow::check::alloy
