#include "printer/printout.h"

#include <utility>

namespace oxbow::printer {

Printout::Printout(const syntax::Source& original, const Options& options, std::size_t most)
    : whitespace_(options), most_(most) {
  text_.Room(original.size() + original.size() / 4 + 2 * syntax::Source::kPadding);
}

// Works from the end, so that each byte moves once.
void Printout::InsertPadding(const Alignment& alignment, std::size_t total) {
  char* unmoved_end = text_.Room(total);
  text_.SetEnd(unmoved_end + total);
  const auto insert = [&](std::uint32_t offset, std::size_t count, char byte) {
    if (count == 0) return;
    char* const at = text_.begin() + offset;
    std::memmove(at + total, at, static_cast<std::size_t>(unmoved_end - at));
    total -= count;
    std::memset(at + total, byte, count);
    unmoved_end = at;
  };
  const std::span<const Alignment::Line> lines = alignment.lines();
  for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
    const std::span<const Alignment::Stop> stops = alignment.StopsOf(*line);
    for (auto stop = stops.rbegin(); stop != stops.rend(); ++stop) insert(stop->mark, stop->padding, ' ');
    insert(line->mark, alignment.ExtraBytesOf(*line), whitespace_.indentation[0]);
  }
}

std::optional<syntax::Source> Printout::Finish() {
  if (is_too_large_) return std::nullopt;
  return syntax::Source(std::move(text_));
}

}  // namespace oxbow::printer
