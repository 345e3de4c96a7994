#include "eval/yaml/yaml_tabs.h"

#include <utility>

#include "eval/text/reading.h"
#include "syntax/strings.h"

namespace oxbow::eval {

std::vector<TabbedGap> FindTabbedGaps(std::string_view yaml) {
  std::vector<TabbedGap> gaps;
  if (!syntax::IsOneOf('\t', yaml)) return gaps;
  Cursor cursor(yaml);
  const auto take_blanks = [&] {
    return cursor.TakeWhile([](char byte) { return byte == ' ' || byte == '\t'; });
  };
  const auto note = [&](std::string_view gap, std::size_t comment) {
    constexpr std::size_t kFurthestLook = 512;
    if (cursor.Peek() == '#' && gap.size() < kFurthestLook && syntax::IsOneOf('\t', gap))
      gaps.push_back({cursor.offset() - gap.size(), cursor.offset(), comment});
  };
  for (cursor.Take(syntax::kByteOrderMark), cursor.SkipSpace(); !cursor.at_end();) {
    // A comment after any other token belongs to that token, and ends with its line.
    bool leads = true;
    bool is_indicated = false;
    while (cursor.Take("---") || cursor.Take("...") || cursor.Take('-') ||
           (is_indicated = cursor.Take('?') || cursor.Take(':'))) {
      const std::string_view gap = take_blanks();
      leads = !gap.empty() && !std::exchange(is_indicated, false);
      if (gap.empty()) break;
      if (!leads) note(gap, cursor.offset());
    }
    const std::size_t comment = cursor.offset();
    leads = leads && cursor.Peek() == '#';
    cursor.TakeWhile([](char byte) { return byte != '\n' && byte != '\r'; });
    const std::size_t line_end = cursor.offset();
    cursor.SkipSpace();
    if (leads) note(cursor.Since(line_end), comment);
  }
  return gaps;
}

}  // namespace oxbow::eval
