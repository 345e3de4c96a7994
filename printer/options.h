// What a user may choose about formatting. The defaults give the output of `alloy fmt`.
#pragma once

#include <cstddef>
#include <cstdint>

namespace oxbow::printer {

inline constexpr int kIndentWithTabs = 0;
inline constexpr int kMaxIndent = 16;

enum class LineEnding : std::uint8_t { kLf, kCrlf, kKeep };

struct Options {
  int indent = kIndentWithTabs;  // Else the spaces for each level.
  LineEnding line_ending = LineEnding::kLf;
  bool repair = true;  // Mend the mistakes that can mean only one thing, rather than refuse them.

  // Large files are formatted in sections of about this size. It never affects the result.
  std::size_t section_size = std::size_t{16} << 10;
};

}  // namespace oxbow::printer
