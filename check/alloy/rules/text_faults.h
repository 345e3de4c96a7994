// The first flaw in a text that is too simple to need a parser.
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

// In the replacement for a regular expression: `\1`, or `$1` that runs into a word.
std::optional<TextFault> FindMisspeltGroup(std::string_view text);

}  // namespace oxbow::check::alloy
