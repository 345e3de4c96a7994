#include "syntax/bloblang/mistakes/values.h"

#include "syntax/bloblang/lookahead.h"
#include "syntax/bloblang/mistakes/operators.h"
#include "syntax/bloblang/mistakes/spacing.h"
#include "syntax/bloblang/mistakes/statements.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

std::string Shown(TokenRef token) {
  return token.Is(kEndOfFile) ? "the end of the mapping" : Cite(token.text());
}

Diagnostic ExplainLeadingDot(TokenRef dot) {
  const TokenRef next = dot.next();
  if (next.Is(kDot)) {
    return Diagnostic(Code::kOperator, dot.RangeThrough(next),
                      "Bloblang has no `...`, as a placeholder or as an operator")
        .Help("fill in what it stands for; to join objects or arrays, use `.merge(other)`");
  }
  if (next.touches_previous() && next.text().find_first_not_of("0123456789") == std::string_view::npos) {
    return Diagnostic(Code::kNumber, dot.RangeThrough(next), "a number cannot start with a dot")
        .Help("write " + Cite(Compose("0.{}", next.text())))
        .Fix(TextEdit::Insert(dot.start(), "0"));
  }
  return Diagnostic(Code::kMissingValue, dot.range(), "a path cannot start with a dot")
      .Help("start it with `this` to read the input, or with `root` for the output");
}

Diagnostic ExplainSingleEquals(TokenRef sign, bool compares) {
  Diagnostic diagnostic(Code::kAssignment, sign.range(),
                        "a single `=` assigns, and is not allowed inside a value");
  if (compares) diagnostic.guess = "==";  // It may as well be what is left of `!=` or `>=`.
  return std::move(diagnostic)
      .Help(compares ? "compare with `==`" : "compare with `==`; an assignment needs a line of its own");
}

// A word that follows a bare word, as in `root.greeting = hello world`.
bool ReadsAsProse(TokenRef found) {
  const TokenRef last = found.previous();
  return IsOnLine(found, kIdentifier) && last.Is(kIdentifier) && !last.touches_previous();
}

Diagnostic ExplainMissingOperator(TokenRef found, std::string_view or_else) {
  if (ReadsAsProse(found)) {
    return Diagnostic(Code::kUnquoted, found.previous().RangeThrough(found),
                      "these words have no operator between them")
        .Help("if they are text, put it in quotes");
  }
  return Diagnostic(Code::kUnexpected, found.range(),
                    Compose("expected an operator or {}, found {}", or_else, Shown(found)))
      .Help(StartsValue(found.kind()) ? "put an operator between the two values; `+` joins strings"
                                      : "remove it");
}

Diagnostic ExplainBetweenItems(NodeKind container, TokenRef found) {
  const TokenRef last = found.previous();
  if (found.Is(kSemicolon)) {
    return Diagnostic(Code::kSeparator, found.range(), "items are separated by commas, not semicolons")
        .Help("write `,`")
        .Fix({found.range(), ","});
  }
  if (found.Is(kColon)) {
    return Diagnostic(Code::kUnexpected, found.range(), "unexpected `:` after this value")
        .Help(container == NodeKind::kObject ? "put a comma before the next key"
              : container == NodeKind::kCall ? "an argument's name has no quotes, as in `name: value`"
                                             : "keys and values go in braces, as in `{\"key\": value}`");
  }
  if (!StartsValue(found.kind())) return ExplainMissingOperator(found, "a comma");
  const bool may_be_method = found.Is(kIdentifier) && found.next().Is(kOpenParen);
  const bool starts_field = container == NodeKind::kObject && found.next().Is(kColon);
  return Diagnostic(Code::kMissingComma, Range::EmptyAt(last.end()), "expected a comma after this item")
      .Help(found.starts_line() ? "add `,`: a line break does not separate items" : "add `,`, or an operator")
      .FixIf((found.starts_line() && !may_be_method) || starts_field, TextEdit::Insert(last.end(), ","));
}

}  // namespace

Diagnostic ExplainMissingValue(TokenRef last, TokenRef found) {
  if (found.Is(kDot) && !found.starts_line()) return ExplainLeadingDot(found);
  if (!last) {
    return ExplainStatement(found).value_or(Diagnostic(
        Code::kMissingValue, found.range(), "expected a statement or a value, found " + Shown(found)));
  }
  if (last.Is(kAssign) && (found.Is(kPipe) || found.Is(kGreater)) && LastOnLine(found) - found < 2) {
    return Diagnostic(Code::kQuotes, found.range(),
                      Cite(found.text()) + " starts text of several lines in YAML, but not in Bloblang")
        .Help("use a raw string: put the text between triple quotes");
  }
  if (IsOnLine(found, kPlus) && IsNumber(found.next().kind()) && !IsBinaryOperator(last.kind())) {
    return Diagnostic(Code::kOperator, found.range(), "Bloblang has no prefix plus sign")
        .Help("remove it")
        .Fix(TextEdit::Delete(found.range()));
  }
  if (IsOnLine(found, kSlash) && found.next().touches_previous()) {
    return Diagnostic(Code::kUnquoted, found.range(), "a path or a pattern needs quotes")
        .Help("put it in quotes; a pattern is easiest between triple quotes, which keep backslashes");
  }
  if (found.Is(kComma) && (last.Is(kComma) || IsOpener(last.kind()))) {
    return Diagnostic(Code::kSeparator, found.range(), "this comma has no item before it")
        .Help("remove it, or add the item");
  }
  if (last.Is(kOpenBrace) && found.Is(kCloseBrace)) {
    return Diagnostic(Code::kMissingValue, last.RangeThrough(found),
                      "this branch is empty, but must hold a value")
        .Help("write a value, such as `deleted()`, or leave the branch out");
  }
  if ((found.starts_line() || IsCloser(found.kind())) && !IsOpener(last.kind()) && !last.Is(kComma)) {
    return Diagnostic(Code::kMissingValue, last.range(), "expected a value after " + Cite(last.text()))
        .Help("add the value");
  }
  return Diagnostic(Code::kMissingValue, found.range(), "expected a value, found " + Shown(found))
      .Help("if this is text, put it in quotes");
}

Diagnostic ExplainAfterItem(NodeKind container, TokenRef found) {
  if (std::optional<Diagnostic> known = ExplainAfterValue(found)) return std::move(*known);
  const bool is_body = container == NodeKind::kBody;
  if (found.Is(kAssign) && container == NodeKind::kCases) {
    return Diagnostic(Code::kAssignment, found.range(), "a case gives a value, and cannot assign")
        .Help(
            "assign the whole `match`, as in `root.a = match ...`, or use an `if` statement; compare with "
            "`==`");
  }
  if (found.Is(kAssign) && container == NodeKind::kCall && found.previous().previous().kind() != kDot) {
    return ExplainSingleEquals(found, false)
        .Help("name an argument with a colon, as in `name: value`; compare with `==`");
  }
  if (found.Is(kAssign)) return ExplainSingleEquals(found, false);
  if (is_body && StartsPlainStatement(found)) return ExplainStatementInBody(found);
  if (container != NodeKind::kGroup && !is_body) return ExplainBetweenItems(container, found);
  if (found.Is(kSemicolon)) return ExplainSeparator(found);
  if (is_body && found.Is(kColon)) {
    return Diagnostic(Code::kUnexpected, found.range(),
                      "these braces belong to the `if`, and do not make an object")
        .Help("give the object braces of its own: `if condition { {\"key\": value} }`");
  }
  if (found.Is(kComma) || found.starts_line()) {
    return Diagnostic(Code::kUnexpected, found.range(),
                      is_body ? "a branch holds only one value" : "parentheses hold only one value")
        .Help(
            "several values go in an array, `[a, b]`; a lambda has one parameter, such as `item -> "
            "item.key`");
  }
  return ExplainMissingOperator(found, is_body ? "`}`" : "`)`");
}

Diagnostic ExplainAfterStatement(TokenRef found) {
  if (Spells(found, "else")) return ExplainStrayElse(found);
  if (std::optional<Diagnostic> known = ExplainAfterValue(found)) return std::move(*known);
  if (found.Is(kAssign)) return ExplainSingleEquals(found, false);
  if (found.Is(kComma) || found.Is(kColon)) {
    return Diagnostic(Code::kUnexpected, found.range(),
                      Compose("unexpected {} after this value", Cite(found.text())))
        .Help("an array goes in `[ ]`, an object in `{ }`, and text in quotes");
  }
  return ExplainMissingOperator(found, "the end of the line");
}

Diagnostic ExplainAfterLoneValue(TokenRef found) {
  if (found.Is(kSemicolon)) return ExplainSeparator(found);
  if (!found.starts_line() || ExplainAfterValue(found)) return ExplainAfterStatement(found);
  if (Spells(found.previous(), "match") && found.Is(kOpenBrace)) return ExplainBreakBefore(found);
  return Diagnostic(Code::kUnexpected, found.range(),
                    "a mapping that starts with a bare value can hold nothing else")
      .Help("assign each value, as in `root.name = ...`");
}

Diagnostic ExplainAfterHeader(TokenRef found) {
  if (found.Is(kColon) || Spells(found, "then") || Spells(found, "do")) {
    return Diagnostic(Code::kUnopenedBracket, found.range(), "expected `{`, found " + Cite(found.text()))
        .Help("put each branch in braces: `if condition { a } else { b }`");
  }
  if (Spells(found.previous(), "else")) {
    return Diagnostic(Code::kUnopenedBracket, found.range(), "expected `{` or `if` after `else`")
        .Help("write `else { ... }`, or `else if condition { ... }`");
  }
  if (std::optional<Diagnostic> known = ExplainAfterValue(found)) return std::move(*known);
  if (found.Is(kAssign)) return ExplainSingleEquals(found, FindOnLine(found, kOpenBrace) != TokenRef());
  if (FindOnLine(found, kOpenBrace)) return ExplainMissingOperator(found, "`{`");
  return Diagnostic(Code::kUnopenedBracket, found.range(),
                    "missing opening brace: expected `{`, found " + Shown(found))
      .Help("each branch of an `if`, and the cases of a `match`, go between `{` and `}`");
}

Diagnostic ExplainMissingColon(TokenRef key, TokenRef found) {
  if (found.Is(kAssign) || found.Is(kFatArrow)) {
    return Diagnostic(Code::kAssignment, found.range(),
                      Compose("a key is followed by `:`, not {}", Cite(found.text())))
        .Help("write `\"key\": value`")
        .FixIf(key.Is(kString) && key.next() == found, {{key.end(), found.end()}, ":"});
  }
  if (std::optional<Diagnostic> known = ExplainAfterValue(found)) return std::move(*known);
  const bool lacks_value = found.Is(kComma) || IsCloser(found.kind());
  return Diagnostic(Code::kAssignment, Range::EmptyAt(found.previous().end()),
                    "expected `:` and a value after this key")
      .Help(lacks_value ? "braces make an object, `{\"key\": value}`; an array goes in `[ ]`, and a single "
                          "value in `( )`"
                        : "add `:`");
}

Diagnostic ExplainMissingArrow(TokenRef pattern, TokenRef found) {
  const TokenRef sign = pattern.next().Is(kArrow) ? pattern.next() : found;
  if (!sign.starts_line() && (sign.Is(kArrow) || sign.Is(kColon) || sign.Is(kAssign))) {
    const std::string arrow = sign.touches_previous() ? " =>" : "=>";
    return Diagnostic(Code::kOperator, sign.range(),
                      Compose("a case's pattern is followed by `=>`, not {}", Cite(sign.text())))
        .Help(sign.Is(kAssign) ? "write `pattern => value`; compare with `==`" : "write `=>`")
        .FixIf(!sign.Is(kAssign) && !Spells(pattern, "default"), {sign.range(), arrow});
  }
  if (std::optional<Diagnostic> known = ExplainAfterValue(found)) return std::move(*known);
  return Diagnostic(Code::kUnexpected, Range::EmptyAt(found.previous().end()),
                    "expected `=>` after this case's pattern")
      .Help(found.Is(kComma) ? "give each pattern a case, or test `[a, b].contains(this)`"
                             : "write `pattern => value`, or `_ => value` for all the rest");
}

Diagnostic ExplainComputedKey(TokenRef first, TokenRef last) {
  return Diagnostic(Code::kUnexpected, first.RangeThrough(last),
                    "a key that starts with a quote must be one plain string")
      .Help("put the key in parentheses")
      .Fix(TextEdit::Insert(first.start(), "("))
      .Fix(TextEdit::Insert(last.end(), ")"));
}

}  // namespace oxbow::syntax::bloblang
