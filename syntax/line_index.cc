#include "syntax/line_index.h"

#include <algorithm>

namespace oxbow::syntax {

LineIndex::LineIndex(std::string_view text) : text_(text), starts_{0} {
  for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    starts_.push_back(static_cast<std::uint32_t>(at + 1));
  }
}

Position LineIndex::PositionOf(std::uint32_t offset) const {
  const auto next_line = std::ranges::upper_bound(starts_, offset);
  return {static_cast<std::uint32_t>(next_line - starts_.begin()), offset - next_line[-1] + 1};
}

Range LineIndex::LineRange(std::uint32_t line) const {
  const std::uint32_t start = starts_[line - 1];
  if (line == starts_.size()) return Range::At(start, text_.size() - start);
  std::uint32_t end = starts_[line] - 1;
  if (end > start && text_[end - 1] == '\r') --end;
  return {start, end};
}

}  // namespace oxbow::syntax
