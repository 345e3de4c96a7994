#include "syntax/bloblang/mistakes/spacing.h"

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

// A comment in the gap would be lost, so then there is no fix.
Diagnostic WithGap(Diagnostic diagnostic, TokenRef before, std::string gap) {
  const bool is_blank = before.GapAfter().find_first_not_of(" \t\r\n") == std::string_view::npos;
  return std::move(diagnostic).FixIf(is_blank, {{before.end(), before.next().start()}, std::move(gap)});
}

}  // namespace

Diagnostic ExplainTightSign(TokenRef sign, bool before, bool after) {
  const std::string_view where = before && after ? "on each side of" : before ? "before" : "after";
  return Diagnostic(Code::kSpacing, sign.range(),
                    Compose("Bloblang needs a space {} {}", where, Cite(sign.text())))
      .Help(before && after ? "add the spaces" : "add the space")
      .FixIf(before, TextEdit::Insert(sign.start(), " "))
      .FixIf(after, TextEdit::Insert(sign.end(), " "));
}

Diagnostic ExplainKeywordSpacing(TokenRef keyword) { return ExplainTightSign(keyword, false, true); }

Diagnostic ExplainElseIfSpacing(TokenRef else_word) {
  return WithGap(Diagnostic(Code::kSpacing, else_word.RangeThrough(else_word.next()),
                            "`else if` must have exactly one space between its words")
                     .Help("write `else if`"),
                 else_word, " ");
}

Diagnostic ExplainGapBefore(TokenRef token, bool is_nested) {
  const TokenRef last = token.previous();
  const bool after_sign = last.Is(kDot) || last.Is(kDollar) || last.Is(kAt);
  const std::string place = token.Is(kOpenParen) ? "between a name and its `(`"
                            : token.Is(kColon)   ? "between an argument's name and its `:`"
                            : after_sign         ? "after this " + Cite(last.text())
                                                 : "before " + Cite(token.text());
  Diagnostic diagnostic(Code::kSpacing, {last.end(), token.start()}, "Bloblang allows no space " + place);
  if (token.Is(kOpenParen) && !token.next().Is(kCloseParen) && (last.GapAfter().size() > 1 || is_nested))
    return std::move(diagnostic)
        .Help("remove the space; or add the operator, comma or colon that is missing");
  return WithGap(std::move(diagnostic).Help("remove the space"), last, "");
}

Diagnostic ExplainBreakBefore(TokenRef token) {
  return WithGap(
      Diagnostic(Code::kLineBreak, token.range(), Compose("this {} cannot start a line", Cite(token.text())))
          .Help("join it to the line above"),
      token.previous(), " ");
}

Diagnostic ExplainBreakAfter(TokenRef token) {
  return WithGap(Diagnostic(Code::kLineBreak, token.range(),
                            Compose("the value must start on the same line as {}, with no line break between",
                                    Cite(token.text())))
                     .Help("join the lines, or put the value in parentheses that open on this line"),
                 token, token.Is(kNot) ? "" : " ");
}

Diagnostic ExplainLeading(TokenRef token) {
  const std::string_view what = token.Is(kDot)     ? "a dot"
                                : token.Is(kComma) ? "a comma"
                                : token.Is(kColon) ? "a colon"
                                                   : "an operator";
  return Diagnostic(Code::kLineBreak, token.range(),
                    Compose("a line cannot start with {}: Bloblang allows the line break only after {}", what,
                            Cite(token.text())))
      .Help(Compose("move each such {} to the end of the line above", Cite(token.text())));
}

void MoveToLineAbove(TokenRef token, std::vector<TextEdit>& fix) {
  // Below a comment, it may be an item of that comment's list which lost its `#`.
  if (token.Is(kMinus) && IsOneOf('#', token.previous().GapAfter())) return;
  const std::string_view space = IsBinaryOperator(token.kind()) ? " " : "";
  fix.push_back(TextEdit::Insert(token.previous().end(), Compose("{}{}", space, NameOf(token.kind()))));
  const std::string_view gap = token.GapAfter();
  const std::size_t blanks = std::min(gap.find_first_not_of(" \t"), gap.size());
  // Two edits, because the next token may be moved to between them.
  fix.push_back(TextEdit::Delete(token.range()));
  if (blanks > 0) fix.push_back(TextEdit::Delete(Range::At(token.end(), blanks)));
}

}  // namespace oxbow::syntax::bloblang
