// What a user may choose about formatting. For Alloy, the defaults give the output of `alloy fmt`.
#pragma once

#include <cstddef>
#include <cstdint>

#include "syntax/bloblang/dialect.h"
#include "syntax/language.h"

namespace oxbow::printer {

inline constexpr int kUsualIndent = -1;  // Tabs for Alloy, two spaces for Bloblang.
inline constexpr int kIndentWithTabs = 0;
inline constexpr int kMaxIndent = 16;

enum class LineEnding : std::uint8_t { kLf, kCrlf, kKeep };

struct Options {
  syntax::Language language = syntax::Language::kAlloy;
  int indent = kUsualIndent;  // Or `kIndentWithTabs`, or the spaces for each level.
  LineEnding line_ending = LineEnding::kLf;
  bool repair = true;  // Mend the mistakes that can mean only one thing, rather than refuse them.
  syntax::bloblang::Dialect dialect = syntax::bloblang::Dialect::kUnknown;

  // Large files are formatted in sections of about this size. It never affects the result.
  std::size_t section_size = std::size_t{16} << 10;
};

}  // namespace oxbow::printer
