#include "printer/alloy/sections.h"

#include <algorithm>

#include "syntax/unicode.h"

namespace oxbow::printer::alloy {

Section FirstSection(std::string_view text, std::size_t size) {
  constexpr std::size_t kNotFound = std::string_view::npos;
  for (std::size_t brace = size; (brace = text.find("\n}", brace)) != kNotFound; brace += 2) {
    const std::size_t name = text.find_first_not_of("\r\n", brace + 2);
    if (name == kNotFound || !syntax::IsAsciiLetter(text[name])) continue;
    const std::string_view line_ends = text.substr(brace + 2, name - brace - 2);
    if (std::ranges::count(line_ends, '\n') < 2) continue;
    const std::size_t end = brace + 2 + line_ends.find('\n') + 1;
    return {text.substr(0, end), text.substr(end, name - end)};
  }
  return {text, {}};
}

}  // namespace oxbow::printer::alloy
