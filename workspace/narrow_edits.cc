#include "workspace/narrow_edits.h"

#include <algorithm>

#include "syntax/unicode.h"
#include "workspace/line_matching.h"

namespace oxbow::workspace {
namespace {

bool IsInsideUnit(std::string_view text, std::size_t offset) {
  if (offset == 0 || offset == text.size()) return false;
  return syntax::IsContinuationByte(text[offset]) || text.substr(offset - 1, 2) == "\r\n";
}

// Replaces `before`, which lies at `offset`, less what it shares with `after` at either end.
syntax::TextEdit TrimmedEdit(std::size_t offset, std::string_view before, std::string_view after) {
  auto head = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
  while (IsInsideUnit(before, head) || IsInsideUnit(after, head)) --head;
  before.remove_prefix(head);
  after.remove_prefix(head);
  auto tail = static_cast<std::size_t>(
      std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin());
  while (IsInsideUnit(before, before.size() - tail) || IsInsideUnit(after, after.size() - tail)) --tail;
  return {syntax::Range::At(offset + head, before.size() - tail), std::string(after.substr(0, after.size() - tail))};
}

}  // namespace

std::vector<syntax::TextEdit> NarrowEdits(std::string_view before, std::string_view after) {
  const std::vector<std::string_view> old_lines = SplitLines(before);
  const std::vector<std::string_view> new_lines = SplitLines(after);
  const auto start_of = [](std::string_view text, std::span<const std::string_view> lines, std::size_t line) {
    return line < lines.size() ? static_cast<std::size_t>(lines[line].data() - text.data()) : text.size();
  };
  std::vector<syntax::TextEdit> edits;
  const auto replace = [&](const Change& lines) {
    const std::size_t old_start = start_of(before, old_lines, lines.before_start);
    const std::size_t new_start = start_of(after, new_lines, lines.after_start);
    edits.push_back(TrimmedEdit(old_start,
                                before.substr(old_start, start_of(before, old_lines, lines.before_end) - old_start),
                                after.substr(new_start, start_of(after, new_lines, lines.after_end) - new_start)));
  };
  for (Change change : FindChanges(old_lines, new_lines)) {
    // Line for line while both sides have more, and then the rest at once.
    for (; change.before_start + 1 < change.before_end && change.after_start + 1 < change.after_end;
         ++change.before_start, ++change.after_start) {
      replace({change.before_start, change.before_start + 1, change.after_start, change.after_start + 1});
    }
    replace(change);
  }
  return edits;
}

}  // namespace oxbow::workspace
