#include "syntax/bloblang/mistakes/targets.h"

#include "syntax/bloblang/lookahead.h"
#include "syntax/bloblang/mistakes/operators.h"
#include "syntax/bloblang/mistakes/tokens.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

// An assignment that is the whole mapping may be a comparison that lost half of its `==`.
bool MayBeCondition(TokenRef first) { return first.line() == 1 && LastOnLine(first).next().Is(kEndOfFile); }

// `$name = `, `@name = ` and `meta("name") = ` are written as they are read.
std::optional<Diagnostic> ExplainReadForm(TokenRef first, TokenRef sign) {
  const bool is_call = Spells(first, "meta") || Spells(first, "metadata");
  if (!first.Is(kDollar) && !first.Is(kAt) && !(is_call && first.next().Is(kOpenParen))) return std::nullopt;
  const Range range = first.RangeThrough(sign.previous());
  const std::string_view keyword = first.Is(kDollar) ? "let" : "meta";
  const TokenRef name = is_call ? first.next().next() : first.next();
  const bool simple =
      sign - first == (is_call ? 4 : 2) && (is_call ? name.Is(kString) : IsSegment(name.kind()));
  const std::string wanted = Compose("{} {}", keyword, simple ? name.text() : "name");
  return Diagnostic(Code::kAssignment, range,
                    Compose("{} is set with `{}`; this form only reads it",
                            first.Is(kDollar) ? "a variable" : "metadata", keyword))
      .Help("write " + Cite(wanted + " = ..."))
      .FixIf(simple && (first.Is(kDollar) || !MayBeCondition(first)), {range, wanted});
}

// `root.content-type = `: the segment that ends just before `after` runs on.
std::optional<Diagnostic> ExplainOddSegment(TokenRef after, TokenRef sign) {
  if (!after.touches_previous() || IsOpener(after.kind()) || after.Is(kDot) || after.previous().Is(kString))
    return std::nullopt;
  TokenRef last = after;
  while (last.next() < sign && last.next().touches_previous() && !last.next().Is(kDot)) last = last.next();
  if (last.next() != sign && !last.next().Is(kDot)) return std::nullopt;
  return ExplainNameNeedsQuotes(after.previous(), last);
}

Diagnostic ExplainBadPath(TokenRef first, TokenRef sign) {
  if (first.Is(kString) && first.flaw() == Flaw::kNone) {
    return Diagnostic(Code::kName, first.range(), "a path cannot start with a quoted name")
        .Help("write " + Cite(Compose("root.{}", first.text())))
        .FixIf(!MayBeCondition(first), TextEdit::Insert(first.start(), "root."));
  }
  if (first.Is(kDot)) {
    return Diagnostic(Code::kName, first.range(), "a path cannot start with a dot")
        .Help("start it with `root`");
  }
  if (IsWord(first.kind())) {
    const TokenRef after = SkipPath(first);
    if (after.Is(kOpenBracket)) return ExplainIndexing(after, true);
    if (std::optional<Diagnostic> odd = ExplainOddSegment(after, sign)) return std::move(*odd);
    if (after.Is(kDot) && !after.next().Is(kOpenParen) && !after.next().Is(kDollar))
      return ExplainLoneDot(after);
  }
  return Diagnostic(Code::kAssignment, first.RangeThrough(sign.previous()),
                    "only a plain path, such as `root.a.b`, can be assigned to")
      .Help("for a computed key, write `root = root.assign({$key: value})`; to compare, write `==`");
}

}  // namespace

std::optional<Diagnostic> ExplainTarget(TokenRef first) {
  const TokenRef after = IsWord(first.kind()) ? SkipPath(first) : TokenRef();
  if (after && (!after.Is(kEqual) || Spells(first, "root"))) {
    if (std::optional<Diagnostic> other = ExplainOtherSign(after)) return other;
  }
  if (const TokenRef sign = FindOnLine(first, kAssign);
      sign && sign != first && !IsBinaryOperator(sign.previous().kind())) {
    if (std::optional<Diagnostic> read_form = ExplainReadForm(first, sign)) return read_form;
    return ExplainBadPath(first, sign);
  }
  if (!Spells(first, "root") || after.starts_line() || after.touches_previous() || !StartsValue(after.kind()))
    return std::nullopt;
  return Diagnostic(Code::kAssignment, Range::EmptyAt(after.previous().end()), "expected `=` after this path")
      .Help("add `=`")
      .FixIf(!after.Is(kMinus), TextEdit::Insert(after.previous().end(), " ="));
}

std::optional<Diagnostic> ExplainOtherSign(TokenRef sign) {
  if (sign.starts_line()) return std::nullopt;
  const bool then_equals = sign.next().Is(kAssign) && sign.next().touches_previous();
  if (then_equals && IsBinaryOperator(sign.kind())) return ExplainAfterValue(sign);
  if (!sign.Is(kColon) && !sign.Is(kEqual) && !sign.Is(kFatArrow)) return std::nullopt;
  const TokenRef last = then_equals ? sign.next() : sign;
  if (sign.touches_previous() && !then_equals && FindOnLine(sign, kAssign)) return std::nullopt;
  const Range range = sign.RangeThrough(last);
  // `Note: text` may be a comment that lost its `#`.
  const bool may_be_prose =
      sign == last && sign.Is(kColon) && sign.previous().starts_line() && !Spells(sign.previous(), "root");
  return Diagnostic(Code::kAssignment, range,
                    Compose("an assignment takes `=`, not {}", Cite(sign.TextThrough(last))))
      .Help("write ` = `")
      .FixIf(!may_be_prose && !last.next().starts_line() && StartsValue(last.next().kind()),
             {{sign.previous().end(), last.next().start()}, " = "});
}

}  // namespace oxbow::syntax::bloblang
