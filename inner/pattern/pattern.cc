#include "inner/pattern/pattern.h"

#include <set>

#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "inner/refusal.h"
#include "syntax/compose.h"

namespace oxbow::inner {
namespace {

// The name of the capture at the cursor. Empty, and nothing is taken, if there is none.
std::string_view TakeCapture(eval::Cursor& cursor) {
  eval::Cursor ahead = cursor;
  if (!ahead.Take('<') || syntax::IsAsciiDigit(ahead.Peek())) return {};
  const std::string_view name = ahead.TakeWhile(syntax::IsAsciiWordByte);
  if (name.empty() || !ahead.Take('>')) return {};
  cursor = ahead;
  return name;
}

[[noreturn]] void RefuseLackOfCaptures(std::string_view text) {
  const std::size_t open = text.find('<');
  const std::size_t close = text.find('>', open);
  if (close != std::string_view::npos && text.substr(open, 3) != "<_>") {
    Refuse(syntax::Range::At(open, close + 1 - open),
           "the pattern has no named capture, as this is plain text",
           "a capture's name may contain only letters, digits and `_`, and does not start with a digit");
  }
  Refuse(syntax::Range::At(0, text.size()), "the pattern has no named capture",
         "name a part of the line in angle brackets, as in `<ip> - <_> <status>`");
}

}  // namespace

std::optional<LinePattern> LinePattern::Parse(std::string_view text, Problem& problem) {
  return ParseOrExplain(text, problem, [&] {
    LinePattern pattern;
    std::set<std::string_view> seen;
    for (eval::Cursor cursor(text); !cursor.at_end();) {
      const std::size_t start = cursor.offset();
      const std::string_view name = TakeCapture(cursor);
      if (name.empty()) {
        (pattern.captures_.empty() ? pattern.prefix_ : pattern.captures_.back().until) += cursor.Peek();
        cursor.Skip(1);
        continue;
      }
      const syntax::Range range = syntax::Range::At(start, name.size() + 2);
      if (!pattern.captures_.empty() && pattern.captures_.back().until.empty())
        Refuse(range, "two consecutive captures of the pattern have nothing between them",
               "put the text that separates them in between, or use one capture");
      pattern.captures_.push_back({.is_named = name != "_"});
      if (name == "_") continue;
      if (!seen.insert(name).second)
        Refuse(range, Compose("the pattern captures `{}` twice", name),
               "give the duplicate another name, or write `<_>`");
      pattern.names_.emplace_back(name);
    }
    if (pattern.names_.empty()) RefuseLackOfCaptures(text);
    return pattern;
  });
}

std::vector<std::string_view> LinePattern::Match(std::string_view line) const {
  std::vector<std::string_view> parts;
  if (line.empty() || !line.starts_with(prefix_)) return parts;
  line.remove_prefix(prefix_.size());
  for (const Capture& capture : captures_) {
    const std::size_t end =
        capture.until.empty() ? std::string_view::npos : eval::FindText(line, capture.until);
    if (capture.is_named) parts.push_back(line.substr(0, end));
    if (end == std::string_view::npos) break;
    line.remove_prefix(end + capture.until.size());
  }
  return parts;
}

}  // namespace oxbow::inner
