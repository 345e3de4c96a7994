#include "ide/silencing.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::ide {
namespace {

using syntax::Range;
using syntax::TextEdit;

template <typename Piece>
bool IsInsideOne(std::span<const Piece> pieces, std::uint32_t offset) {
  const auto next =
      std::ranges::partition_point(pieces, [&](const Piece& piece) { return piece.range.end <= offset; });
  return next != pieces.end() && next->range.start < offset;
}

bool IsInGap(const syntax::Tree& tree, std::uint32_t offset) {
  return !IsInsideOne(tree.tokens(), offset) && !IsInsideOne(tree.comments(), offset);
}

std::optional<TextEdit> SilencingEdit(const syntax::Tree& tree, std::uint32_t offset,
                                      const std::string& directive, std::string_view code) {
  const std::string_view text = tree.source().text();
  const syntax::LineIndex lines(text);
  const std::uint32_t number = lines.PositionOf(offset).line;
  Range line = lines.LineRange(number);
  line.start = std::max(line.start, syntax::ByteOrderMarkSize(text));
  for (const syntax::Comment& comment : tree.comments()) {
    const bool is_above =
        comment.line + 1 == number &&
        text.find_first_not_of(" \t", lines.LineRange(comment.line).start) == comment.range.start;
    if ((is_above || comment.line == number) && tree.source().Slice(comment.range).starts_with(directive))
      return TextEdit::Insert(Range::At(comment.range.start, directive.size()).end, Compose("{}, ", code));
  }
  // A tag may remove the line end before it, and the comment would then swallow what it renders.
  const Range margin = Range::At(
      line.start, std::min<std::size_t>(text.find_first_not_of(" \t", line.start), line.end) - line.start);
  if (IsInGap(tree, line.start)) {
    if (tree.markup() != nullptr && tree.markup()->HasTag(Range::At(margin.end, 1))) return std::nullopt;
    const bool has_crlf = text.substr(0, text.find('\n')).ends_with('\r');
    return TextEdit::Insert(line.start, Compose("{}{}{}{}", tree.source().Slice(margin), directive, code,
                                                has_crlf ? "\r\n" : "\n"));
  }
  const bool ends_in_code = IsInGap(tree, line.end) && !IsInsideOne(tree.comments(), line.end - 1);
  if (tree.markup() != nullptr || !ends_in_code) return std::nullopt;
  return TextEdit::Insert(line.end, Compose(" {}{}", directive, code));
}

}  // namespace

std::optional<Silencer> Silence(const syntax::Tree& tree, syntax::Language language,
                                const syntax::Diagnostic& finding) {
  if (finding.code == syntax::Code::kIgnoreComment) return std::nullopt;
  const std::string_view code = NameOf(finding.code);
  const std::string directive =
      Compose("{} oxbow:ignore ", language == syntax::Language::kAlloy ? "//" : "#");
  std::optional<TextEdit> edit = SilencingEdit(tree, finding.range.start, directive, code);
  if (!edit) return std::nullopt;
  return Silencer{Compose("silence `{}` on this line", code), std::move(*edit)};
}

}  // namespace oxbow::ide
