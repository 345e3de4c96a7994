#include "printer/alignment.h"

#include <algorithm>

namespace oxbow::printer {

std::size_t Alignment::AlignLines() {
  AddLine(0, 0);  // So that each line's stops have an end.
  std::size_t total = 0;
  Line* line = lines_.begin();
  for (std::uint32_t stop = 0; stop < stops_.size(); ++stop) {
    if (stops_[stop].padding != kUnaligned) continue;
    while (line[1].first_stop <= stop) ++line;
    total += AlignRun(line, line->indent + stop - line->first_stop);
  }
  return total;
}

// Pads the cells in `column` of the adjacent lines that have one. Returns the bytes that this adds.
std::size_t Alignment::AlignRun(Line* first, std::uint32_t column) {
  const auto has_cell = [&](const Line* line) {
    return line->indent + line[1].first_stop - line->first_stop > column;
  };
  const auto stop_of = [&](const Line* line) -> Stop& {
    return stops_[line->first_stop + column - line->indent];
  };
  Line* end = first;
  std::uint32_t widest = 0;
  for (; end != &lines_.back() && has_cell(end); ++end) {
    if (column >= end->indent) widest = std::max(widest, stop_of(end).width);
  }
  while (first != lines_.begin() && has_cell(first - 1)) --first;

  constexpr std::uint32_t kTabWidth = 8;
  std::size_t added = 0;
  for (Line* line = first; line != end; ++line) {
    if (column >= line->indent) {
      added += stop_of(line).padding = widest - stop_of(line).width;
    } else if (line->mark != kInsideLiteral) {
      // `alloy fmt` pads an indentation cell too, with whole tabs.
      line->extra_indent += widest / kTabWidth;
      added += widest / kTabWidth * indent_width_;
    }
  }
  return added;
}

}  // namespace oxbow::printer
