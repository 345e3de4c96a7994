#include "syntax/text_edit.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace oxbow::syntax {

Source ApplyEdits(const Source& source, std::vector<TextEdit> edits) {
  std::ranges::stable_sort(edits, {},
                           [](const TextEdit& edit) { return std::pair(edit.range.start, edit.range.end); });
  std::size_t added = 0;
  for (const TextEdit& edit : edits) added += edit.text.size();

  Buffer<char> result;
  result.Room(source.size() + added + Source::kPadding);
  std::uint32_t copied = 0;
  for (const auto& [range, text] : edits) {
    if (range.start < copied || range.end < range.start || range.end > source.size()) {
      throw std::invalid_argument("text edits overlap or lie outside their source");
    }
    result.Append(source.data() + copied, range.start - copied);
    result.Append(text.data(), text.size());
    copied = range.end;
  }
  result.Append(source.data() + copied, source.size() - copied);
  return Source(std::move(result)).As(source.dialect());
}

}  // namespace oxbow::syntax
