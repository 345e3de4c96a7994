#include "check/ignores.h"

#include <algorithm>

#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::check {
namespace {

using syntax::Range;

constexpr std::string_view kDirective = "oxbow:ignore";
constexpr std::string_view kBlanks = " \t\r";

// The line that holds `offset`, less its LF.
Range LineAround(std::string_view text, std::size_t offset) {
  const std::size_t start = offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
  return Range::At(start, std::min(text.find('\n', offset), text.size()) - start);
}

bool IsCommentLine(std::string_view text, Range line, std::string_view marker) {
  const std::size_t first = text.find_first_not_of(kBlanks, line.start);
  return first < line.end && text.substr(first).starts_with(marker);
}

// The first line from `line` on that is not a comment, or the last of all.
Range SkipComments(std::string_view text, Range line, std::string_view marker) {
  while (line.end < text.size() && IsCommentLine(text, line, marker)) line = LineAround(text, line.end + 1);
  return line;
}

// `find` stops at every `o`, of which a config has many.
std::size_t FindDirective(std::string_view text, std::size_t from) {
  const std::size_t found = eval::FindText(text.substr(from), kDirective);
  return found != std::string_view::npos ? from + found : found;
}

bool IsPartOfCode(char byte) { return syntax::IsAsciiWordByte(byte) || byte == '-' || byte == '/'; }

}  // namespace

Ignores::Ignores(std::string_view text, syntax::Language language, std::span<const std::string> everywhere)
    : text_(text), everywhere_(everywhere) {
  const std::string_view marker = language == syntax::Language::kAlloy ? "//" : "#";
  text.remove_prefix(syntax::ByteOrderMarkSize(text));
  const auto in_source = [&](Range range) {
    return Range::At(range.start + text_.size() - text.size(), range.size());
  };
  Range silenced;
  for (std::size_t at = 0; (at = FindDirective(text, at)) != std::string_view::npos;) {
    const Range directive = Range::At(at, kDirective.size());
    const std::string_view before = text.substr(0, text.substr(0, at).find_last_not_of(kBlanks) + 1);
    at = directive.end;
    if (!before.ends_with(marker)) continue;
    const Range line = LineAround(text, at);
    if (line.start >= silenced.end) silenced = SkipComments(text, line, marker);
    ReadNames(in_source(directive), in_source(silenced));
    at = line.end;
  }
}

// Names are parted by commas. Whatever follows the last is a reason, for people to read.
void Ignores::ReadNames(Range directive, Range silenced) {
  for (std::size_t at = directive.end;; ++at) {
    at = std::min(text_.find_first_not_of(kBlanks, at), text_.size());
    const std::string_view rest = text_.substr(at);
    const std::string_view name(rest.begin(), std::ranges::find_if_not(rest, IsPartOfCode));
    if (syntax::IsCodeOrKind(name)) {
      entries_.push_back({silenced, name});
    } else if (name.empty()) {
      problems_.Add(
          syntax::Diagnostic(syntax::Code::kIgnoreComment, directive, "this comment names no code to silence")
              .Help("name what a diagnostic shows in brackets, as in `oxbow:ignore unused, deprecated`")
              .AsWarning());
    } else if (!problems_.overflowed()) {
      const std::optional<std::string_view> nearest = syntax::NearestName(name, syntax::CodesAndKinds());
      problems_.Add(syntax::Diagnostic(syntax::Code::kIgnoreComment, Range::At(at, name.size()),
                                       "there is no code " + syntax::Cite(name))
                        .Help(nearest ? Compose("did you mean `{}`?", *nearest)
                                      : "name what a diagnostic shows in brackets")
                        .AsWarning());
    }
    at = text_.find_first_not_of(kBlanks, at + name.size());
    if (at == std::string_view::npos || text_[at] != ',') return;
  }
}

bool Ignores::Silence(const syntax::Diagnostic& diagnostic) const {
  const auto covers = [&](std::string_view name) { return syntax::Covers(name, diagnostic.code); };
  if (std::ranges::any_of(everywhere_, covers)) return true;
  const std::uint32_t at = diagnostic.range.start;
  auto entry = std::ranges::lower_bound(entries_, at, {}, [](const Entry& other) { return other.line.end; });
  for (; entry != entries_.end() && entry->line.start <= at; ++entry) {
    if (covers(entry->name)) return true;
  }
  return false;
}

}  // namespace oxbow::check
