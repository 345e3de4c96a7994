#include "tools/lsp/text.h"

#include <algorithm>

#include "syntax/unicode.h"

namespace oxbow::lsp {

using syntax::Range;

void Text::Replace(Range range, std::string_view replacement) {
  content_.replace(range.start, range.size(), replacement);
  // An LF put after a CR joins it, so a line that starts at the edit is in doubt too.
  starts_.erase(std::lower_bound(starts_.begin() + 1, starts_.end(), range.start), starts_.end());
  has_all_starts_ = false;
  last_offset_ = 0;
  last_position_ = {};
}

bool Text::FindNextLine() const {
  if (has_all_starts_) return false;
  const auto line_end = std::find_if(content_.begin() + static_cast<std::ptrdiff_t>(starts_.back()),
                                     content_.end(), [](char byte) { return byte == '\n' || byte == '\r'; });
  has_all_starts_ = line_end == content_.end();
  if (has_all_starts_) return false;
  const auto at = static_cast<std::uint32_t>(line_end - content_.begin());
  starts_.push_back(at + (content().substr(at).starts_with("\r\n") ? 2 : 1));
  return true;
}

Range Text::LineRange(std::uint32_t line) const {
  while (starts_.size() - 1 <= line && FindNextLine()) {
  }
  if (line >= starts_.size()) return Range::EmptyAt(content_.size());
  if (line + 1 == starts_.size()) return Range::At(starts_[line], content_.size() - starts_[line]);
  const std::uint32_t next = starts_[line + 1];
  return {starts_[line], next - (content().substr(0, next).ends_with("\r\n") ? 2 : 1)};
}

std::uint32_t Text::Units(std::uint32_t bytes) const {
  return encoding_ == Encoding::kUtf8 ? bytes : encoding_ == Encoding::kUtf16 && bytes == 4 ? 2 : 1;
}

std::uint32_t Text::OffsetOf(Position position) const {
  const Range line = LineRange(position.line);
  std::uint32_t offset = line.start;
  for (std::uint32_t column = 0; offset < line.end;) {
    const std::uint32_t size = syntax::FirstCharacter(content().substr(offset)).size;
    if ((column += Units(size)) > position.column) break;
    offset += size;
  }
  return offset;
}

Position Text::PositionOf(std::uint32_t offset) const {
  while (starts_.back() <= offset && FindNextLine()) {
  }
  const auto line =
      static_cast<std::uint32_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin() - 1);
  const Range range = LineRange(line);
  if (line != last_position_.line || offset < last_offset_) {
    last_offset_ = range.start;
    last_position_ = {line, 0};
  }
  while (last_offset_ < range.end) {
    const std::uint32_t size = syntax::FirstCharacter(content().substr(last_offset_)).size;
    if (last_offset_ + size > offset) break;
    last_offset_ += size;
    last_position_.column += Units(size);
  }
  return last_position_;
}

}  // namespace oxbow::lsp
