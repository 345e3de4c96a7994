#include "syntax/bloblang/mistakes/operators.h"

#include <algorithm>

#include "syntax/bloblang/lookahead.h"
#include "syntax/bloblang/mistakes/spacing.h"
#include "syntax/bloblang/mistakes/tokens.h"
#include "syntax/brackets.h"
#include "syntax/compose.h"
#include "syntax/mistakes/pairs.h"
#include "syntax/quotes.h"
#include "syntax/quoting.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

struct Foreign {
  std::string_view spelling;
  std::string_view advice;
  bool is_replacement = false;  // The advice is Bloblang's own spelling, and means the same.
};

constexpr std::string_view kUseIf = "in place of a ternary, write `if condition { a } else { b }`";
constexpr std::string_view kAssignAnew = "assign the whole result, as in `root.n = this.n + 1`";
constexpr std::string_view kUseBitwise =
    "for bits, use `.bitwise_and()`, `.bitwise_or()` or `.bitwise_xor()`";

// clang-format off
constexpr Foreign kForeignOperators[] = {
    {"and", "&&", true}, {"AND", "&&", true}, {"or", "||", true}, {"OR", "||", true},
    {"===", "==", true}, {"!==", "!=", true}, {"<>", "!=", true}, {"=<", "<=", true}, {"~=", "compare with `!=`"},
    {"&&&", "&&", true}, {"|||", "||", true},
    {"??", "for a default, write `a | b` or `a.or(b)`"}, {"?:", "for a default, write `a | b` or `a.or(b)`"},
    {"?", kUseIf}, {"if", kUseIf}, {"then", kUseIf},
    {"?.", ".", true},
    {"&", "for `and`, write `&&`; to join strings, `+`; for bits, `.bitwise_and()`"},
    {"^", "for a power, use `.pow(n)`; for bits, `.bitwise_xor()`"}, {"**", "for a power, use `.pow(n)`"},
    {"<<", kUseBitwise}, {">>", kUseBitwise}, {"mod", "%", true},
    {"+=", kAssignAnew}, {"-=", kAssignAnew}, {"*=", kAssignAnew}, {"/=", kAssignAnew}, {"|=", kAssignAnew},
    {"||=", kAssignAnew}, {"++", "add or join with a single `+`"},
    {"|>", "chain methods with a dot, as in `this.name.trim().uppercase()`"},
    {"in", "write `list.contains(value)`"}, {"contains", "write `value.contains(part)`"},
    {"is", "compare with `==` or `!=`"}, {"not", "negate with `!`, as in `!list.contains(value)`"},
    {"as", "convert with a method, such as `.string()` or `.number()`"},
    {"for", "use `.map_each(item -> ...)` or `.filter(item -> ...)`"},
    {"=~", "write `text.re_match(pattern)`"},
    {"\\", "break the line after an operator or a dot, with no backslash"},
};
// clang-format on

bool JoinsSign(TokenRef token) {
  return (IsBinaryOperator(token.kind()) && !token.Is(kMinus)) || token.Is(kAssign) || token.Is(kQuestion) ||
         token.Is(kUnknown) || (token.previous().Is(kQuestion) && (token.Is(kDot) || token.Is(kColon)));
}

std::optional<Diagnostic> ExplainForeignOperator(TokenRef first) {
  TokenRef last = first;
  while (!first.Is(kIdentifier) && last.next().touches_previous() && JoinsSign(last.next()))
    last = last.next();
  const std::string_view text = first.TextThrough(last);
  const Range range = first.RangeThrough(last);
  Diagnostic diagnostic(Code::kOperator, range, Compose("Bloblang has no {} operator", Cite(text)));
  const Foreign* known = std::ranges::find(kForeignOperators, text, &Foreign::spelling);
  if (known == std::end(kForeignOperators)) {
    if (last == first) return std::nullopt;
    return std::move(diagnostic).Help("the operators are `+ - * / % == != < <= > >= && || |` and `!`");
  }
  const TokenKind right = last.next().kind();
  if (known->advice == "||" &&
      (IsString(right) || IsNumber(right) || right == kOpenBracket || right == kOpenBrace)) {
    return std::move(diagnostic).Help("for a default, write `a | b`; between conditions, `||`");
  }
  if (!known->is_replacement) return std::move(diagnostic).Help(std::string(known->advice));
  if (text == "or" && first.touches_previous() && right == kOpenParen)
    return std::move(diagnostic).Help("for a default, write `.or(value)`; between conditions, `||`");
  return std::move(diagnostic).Help("write " + Cite(known->advice)).Fix({range, std::string(known->advice)});
}

// `word` was read as a field, and then `found` came as a surprise.
std::optional<Diagnostic> ExplainWordBefore(TokenRef word, TokenRef found) {
  if (!word.Is(kIdentifier) || (word.touches_previous() && !IsOpener(word.previous().kind())))
    return std::nullopt;
  if (word.text() == "match" && found.Is(kOpenBrace)) return ExplainKeywordSpacing(word);
  if (word.text() == "not" || word.text() == "NOT") {
    return Diagnostic(Code::kOperator, word.range(), "Bloblang has no `not` operator")
        .Help("write `!`, with parentheses around a comparison");
  }
  if (word.text() == "return") {
    return Diagnostic(Code::kOperator, word.range(), "Bloblang has no `return`")
        .Help("write the value alone");
  }
  if (IsOneOf(word.text(), {"case", "when"})) {
    return Diagnostic(Code::kOperator, word.range(), Compose("a case has no {} before it", Cite(word.text())))
        .Help("write `pattern => value`");
  }
  if (found.Is(kString) && found.touches_previous() && word.text().size() == 1) {
    return Diagnostic(Code::kQuotes, word.range(), "a string takes no prefix in Bloblang")
        .Help(R"(to fill in values, write `"%s".format(value)`; a raw string is """text""")");
  }
  return std::nullopt;
}

Diagnostic ExplainLambdaArrow(TokenRef arrow) {
  const TokenRef last = arrow.previous();
  const bool lone_name = last.Is(kIdentifier) && !last.starts_line() && last.previous().Is(kOpenParen);
  if (lone_name && arrow.Is(kFatArrow)) {
    return Diagnostic(Code::kOperator, arrow.range(), "a lambda's arrow is `->`; `=>` belongs to `match`")
        .Help("write `->`")
        .Fix({arrow.range(), "->"});
  }
  return Diagnostic(Code::kOperator, arrow.range(),
                    Compose("unexpected {} after this value", Cite(arrow.text())))
      .Help("a lambda is `name -> value`, with one bare name; `pattern => value` belongs in a `match`");
}

}  // namespace

bool IsForeignOperator(TokenRef token) { return token.next().touches_previous() && JoinsSign(token.next()); }

bool IsForeignWord(TokenRef word) { return IsOneOf(word.text(), {"not", "NOT", "return", "case", "when"}); }

std::optional<Diagnostic> ExplainAfterValue(TokenRef found) {
  if (IsStrayCloser(found)) return ExplainStrayCloser(found);
  if (found.starts_line() && !Spells(found, "and") && !Spells(found, "or") && !found.Is(kQuestion))
    return std::nullopt;
  if (found.Is(kOpenBracket) && found.touches_previous()) return ExplainIndexing(found, false);
  if (std::optional<Diagnostic> word = ExplainWordBefore(found.previous(), found)) return word;
  if (std::optional<Diagnostic> foreign = ExplainForeignOperator(found)) return foreign;
  if (found.Is(kUnknown) || found.Is(kPlaceholder)) return ExplainForeignValue(found);
  if (found.Is(kArrow) || found.Is(kFatArrow)) return ExplainLambdaArrow(found);
  if (found.Is(kOpenParen) && found.touches_previous()) {
    return Diagnostic(Code::kUnexpected, found.range(),
                      "only a function or a method can be called, by its bare name")
        .Help("to run a map, write `value.apply(\"name\")`");
  }
  return std::nullopt;
}

Diagnostic ExplainIndexing(TokenRef opener, bool in_target) {
  const TokenRef closer = PastGroup(opener).previous();
  Diagnostic diagnostic(Code::kOperator, opener.RangeThrough(closer),
                        "Bloblang has no indexing with square brackets");
  const TokenRef first = opener.next();
  if (FindOnLine(first, kColon)) {
    return std::move(diagnostic).Help("write `.slice(start, end)`; slices in brackets are Bento's addition");
  }
  const bool negative = first.Is(kMinus) && !in_target;
  const TokenRef key = negative ? first.next() : first;
  std::string wanted;
  if (closer.Is(kCloseBracket) && closer - key == 1 && key.flaw() == Flaw::kNone) {
    if (key.Is(kInteger) && !in_target) wanted = Compose(".index({})", first.TextThrough(key));
    if ((key.Is(kInteger) && in_target) || (key.Is(kString) && !negative))
      wanted = Compose(".{}", key.text());
  }
  if (wanted.empty()) {
    return std::move(diagnostic)
        .Help(in_target ? "to set a computed key, merge an object, as in `root = root.assign({$key: value})`"
                        : "write `.index(n)` for an element, or `.get(key)` for a field");
  }
  return std::move(diagnostic).Help("write " + Cite(wanted)).Fix({opener.RangeThrough(closer), wanted});
}

Diagnostic ExplainAfterSubscript(TokenRef found) {
  return Diagnostic(Code::kUnexpected, found.range(), Compose("expected `]`, found {}", Cite(found.text())))
      .Help("write `[index]`, `[start:end]` or `[start:end:step]`");
}

Diagnostic ExplainRepeatedPrefix(TokenRef second) {
  return Diagnostic(Code::kOperator, second.range(),
                    Compose("`{}` cannot directly follow `{}`", NameOf(second.kind()),
                            NameOf(second.previous().kind())))
      .Help(Compose("put it in parentheses, as in `{}({}x)`", NameOf(second.previous().kind()),
                    NameOf(second.kind())));
}

}  // namespace oxbow::syntax::bloblang
