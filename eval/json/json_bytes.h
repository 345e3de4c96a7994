// Which bytes stand for themselves in a JSON string.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace oxbow::eval {

using ByteSet = std::array<bool, 256>;

// ASCII from the space up, without `left_out`.
constexpr ByteSet AsciiTextWithout(std::string_view left_out) {
  ByteSet set{};
  for (std::size_t byte = ' '; byte < 0x80; ++byte)
    set[byte] = left_out.find(static_cast<char>(byte)) == std::string_view::npos;
  return set;
}

inline constexpr ByteSet kPlainInJson = AsciiTextWithout("\"\\");
inline constexpr ByteSet kPlainInJsonAndHtml = AsciiTextWithout("\"\\<>&");

// The longest start of `text` that is all in `set`.
inline std::string_view LeadingRun(std::string_view text, const ByteSet& set) {
  std::size_t size = 0;
  while (size < text.size() && set[static_cast<unsigned char>(text[size])]) ++size;
  return {text.data(), size};
}

}  // namespace oxbow::eval
