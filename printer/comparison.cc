#include "printer/comparison.h"

#include <algorithm>

namespace oxbow::printer {

void Comparison::PutMoved(std::string_view text) { Put(text); }

bool Comparison::HasPadding(const Alignment& alignment) {
  return std::ranges::all_of(alignment.stops(),
                             [](const Alignment::Stop& stop) { return stop.mark == stop.padding; }) &&
         std::ranges::all_of(alignment.lines(), [&](const Alignment::Line& line) {
           return line.extra_indent == 0 || line.mark == alignment.ExtraBytesOf(line);
         });
}

}  // namespace oxbow::printer
