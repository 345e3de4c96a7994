// A text as an editor sees it: LF, CRLF and a lone CR each end a line, and columns count code units.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace oxbow::lsp {

enum class Encoding : std::uint8_t { kUtf8, kUtf16, kUtf32 };

// Both count from 0.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  bool operator==(const Position&) const = default;
};

// Not for use from several threads: lines are found as they are asked for.
class Text {
 public:
  Text(std::string content, Encoding encoding) : content_(std::move(content)), encoding_(encoding) {}

  std::string_view content() const { return content_; }
  void Replace(syntax::Range range, std::string_view replacement);

  // A position past the end of a line or of the text is that end. One inside a character is its start.
  std::uint32_t OffsetOf(Position position) const;
  // Asking in the order of the text takes linear time in all, however long a line is.
  Position PositionOf(std::uint32_t offset) const;
  // Without its line end. Empty after the last line.
  syntax::Range LineRange(std::uint32_t line) const;

 private:
  // False after the last line.
  bool FindNextLine() const;
  std::uint32_t Units(std::uint32_t bytes) const;

  std::string content_;
  Encoding encoding_;
  mutable std::vector<std::uint32_t> starts_ = {0};  // Of the first lines.
  mutable bool has_all_starts_ = false;
  mutable std::uint32_t last_offset_ = 0;  // The last answer of `PositionOf`.
  mutable Position last_position_;
};

}  // namespace oxbow::lsp
