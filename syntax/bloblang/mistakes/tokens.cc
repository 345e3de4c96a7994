#include "syntax/bloblang/mistakes/tokens.h"

#include <charconv>

#include "syntax/bloblang/lookahead.h"
#include "syntax/bloblang/spelling.h"
#include "syntax/compose.h"
#include "syntax/floats.h"
#include "syntax/mistakes/characters.h"
#include "syntax/mistakes/strings.h"
#include "syntax/quotes.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

Diagnostic ExplainForeignName(TokenRef name) {
  const std::string_view text = name.text();
  for (std::size_t at = 0; at < text.size(); at += FirstCharacter(text.substr(at)).size) {
    if (FindLookalike(FirstCharacter(text.substr(at)).code_point) == nullptr) continue;
    Diagnostic invisible =
        ExplainCharacter(text.substr(at), name.start() + static_cast<std::uint32_t>(at), Language::kBloblang);
    const Range range = invisible.range;
    return std::move(invisible).Fix(TextEdit::Delete(range));
  }
  return ExplainNameNeedsQuotes(name, name);
}

Diagnostic ExplainOtherRawQuotes(TokenRef string) {
  const std::string_view text = string.text();
  const std::size_t mark = text.starts_with("'''") || text.starts_with("```") ? 3 : 1;
  const bool closed = text.size() >= 2 * mark;
  const std::string_view content = closed ? text.substr(mark, text.size() - 2 * mark) : "";
  const std::string_view quote = content.find_first_of("\"\\\n") == std::string_view::npos ? "\"" : kRawQuote;
  const bool certain = closed && content.find("${") == std::string_view::npos && !content.ends_with('"') &&
                       content.find(kRawQuote) == std::string_view::npos;
  return Diagnostic(
             Code::kQuotes, Range::At(string.start(), mark),
             Compose("strings take double quotes, not {}", text[0] == '`' ? "backticks" : "single quotes"))
      .Help(
          R"(write "text", or """text""" to keep backslashes and line ends as they are; `.format()` fills in values)")
      .FixIf(certain, {string.range(), Compose("{0}{1}{0}", quote, content)});
}

// `1e3`, as the same float with no exponent.
std::optional<Diagnostic> ExplainExponent(TokenRef first) {
  const TokenRef sign = first.next();
  const bool has_sign =
      IsOneOf(first.text().back(), "eE") && (sign.Is(kMinus) || sign.Is(kPlus)) && sign.next().Is(kInteger);
  const TokenRef last = has_sign ? sign.next() : first;
  const std::string_view text = first.TextThrough(last);
  double number = 0;
  const auto [stop, error] = FloatFromChars(text, number);
  if (stop != text.data() + text.size()) return std::nullopt;
  Diagnostic diagnostic(Code::kNumber, first.RangeThrough(last),
                        "a number cannot have an exponent in Bloblang");
  char digits[32];
  const auto written = std::to_chars(std::begin(digits), std::end(digits), number, std::chars_format::fixed);
  if (error != std::errc() || written.ec != std::errc()) {
    return std::move(diagnostic).Help("write " + Cite(Compose("\"{}\".number()", text)));
  }
  std::string plain(digits, written.ptr);
  if (plain.find('.') == std::string::npos) plain += ".0";
  return std::move(diagnostic).Help("write " + Cite(plain)).Fix({first.RangeThrough(last), plain});
}

Diagnostic ExplainOddNumber(TokenRef token) {
  if (std::optional<Diagnostic> exponent = ExplainExponent(token)) return std::move(*exponent);
  const std::string_view text = token.text();
  if (text.find_first_not_of("0123456789_.") == std::string_view::npos) {
    std::string plain(text);
    std::erase(plain, '_');
    return Diagnostic(Code::kNumber, token.range(), "a number cannot contain an underscore")
        .Help("write " + Cite(plain))
        .Fix({token.range(), plain});
  }
  if (text[0] == '0' && IsOneOf(text[1], "xXoObB")) {
    return Diagnostic(Code::kNumber, token.range(), "Bloblang has no hexadecimal, octal or binary numbers")
        .Help("write it in decimal");
  }
  return Diagnostic(Code::kUnquoted, token.range(),
                    Compose("{} starts like a number, but is not one", Cite(text)))
      .Help(Compose("put text, such as a duration, in quotes; for a field, write {}",
                    Cite(Compose("this.{}", text))));
}

Diagnostic ExplainPlaceholder(TokenRef token) {
  const std::string_view text = token.text();
  if (text.starts_with("${!")) {
    return Diagnostic(Code::kTemplate, token.range(),
                      "`${! }` is for the text fields of a config, and has no place in a mapping")
        .Help("write the expression alone");
  }
  const std::string_view name = text.substr(2, text.find_first_of(":}") - 2);
  return Diagnostic(Code::kTemplate, token.range(),
                    Compose("{} is a template placeholder that was never filled in", Cite(text)))
      .Help(Compose("only a YAML config replaces these; in a mapping, write `env(\"{}\")`",
                    IsName(name) ? name : "NAME"));
}

}  // namespace

Diagnostic ExplainMalformed(TokenRef token) {
  if (token.Is(kIdentifier)) return ExplainForeignName(token);
  if (token.Is(kRawString)) {
    return Diagnostic(Code::kUnclosedString, Range::At(token.start(), kRawQuote.size()),
                      "unterminated raw string: the closing triple quotes are missing")
        .Help(R"(end it with `"""`)");
  }
  if (token.text().starts_with('`') || token.text().starts_with("'''")) return ExplainOtherRawQuotes(token);
  return ExplainQuotedString(token, Language::kBloblang);
}

Diagnostic ExplainForeignValue(TokenRef token) {
  if (token.Is(kPlaceholder)) return ExplainPlaceholder(token);
  if (token.Is(kUnknown)) return ExplainCharacter(token.text(), token.start(), Language::kBloblang);
  if (token.text().find("://") == std::string_view::npos) return ExplainOddNumber(token);
  const std::string quoted = Compose("\"{}\"", token.text());
  return Diagnostic(Code::kUnquoted, token.range(), Compose("the URL {} needs quotes", Cite(token.text())))
      .Help("write " + Cite(quoted))
      .FixIf(token.text().find_first_of("\"\\{(") == std::string_view::npos, {token.range(), quoted});
}

Diagnostic ExplainLiteralPrefix(TokenRef name) {
  const std::string_view text = name.text();
  if (IsAsciiDigit(text[0])) return ExplainOddNumber(name);
  return Diagnostic(Code::kName, name.range(),
                    Compose("Bloblang reads the start of the name {} as `{}`", Cite(text),
                            text.substr(0, text[0] == 'f' ? 5 : 4)))
      .Help(Compose("for a field, write {}; give a lambda's parameter another name",
                    Cite(Compose("this.{}", text))));
}

Diagnostic ExplainLargeNumber(TokenRef number) {
  return Diagnostic(Code::kRange, number.range(), Cite(number.text()) + " is too large for a number")
      .Help(number.Is(kFloat)
                ? "the largest is about 1.8e308"
                : "the largest integer is 9223372036854775807; add `.0` for a float, or put it in quotes");
}

Diagnostic ExplainCapitals(TokenRef name) {
  if (name.flaw() != Flaw::kNone && ExplainForeignName(name).code == Code::kCharacter)
    return ExplainForeignName(name);
  return Diagnostic(
             Code::kName, name.range(),
             Compose("{} cannot name a function, a method or an argument: those names are in lower case",
                     Cite(name.text())))
      .Help("use only `a` to `z`, digits and `_`, as in `uppercase()` and `parse_json()`");
}

Diagnostic ExplainLoneDollar(TokenRef dollar) {
  return Diagnostic(Code::kName, dollar.range(), "expected a variable's name after `$`")
      .Help(dollar.next().Is(kDot) ? "a path starts with `this`, not with the `$` of JSONPath"
                                   : "write `$name`, and set it with `let name = ...`");
}

Diagnostic ExplainLoneDot(TokenRef dot) {
  const TokenRef next = dot.next();
  if (next.Is(kPlaceholder) || next.Is(kUnknown)) return ExplainForeignValue(next);
  Diagnostic diagnostic(Code::kName, dot.range(), "expected a field or a method after this dot");
  if (dot.previous().Is(kInteger)) {
    return Diagnostic(Code::kNumber, dot.range(), "a number cannot end in a dot")
        .Help("add a digit, as in `1.0`");
  }
  if (IsOnLine(next, kStar))
    return std::move(diagnostic).Help(R"(for every element, put the star in quotes: `."*"`)");
  if (IsOnLine(next, kDollar) || IsOnLine(next, kOpenBracket)) {
    return std::move(diagnostic)
        .Help("for a computed key, write `.get(key)`; for a computed index, `.index(n)`");
  }
  if (IsOnLine(next, kMinus)) return std::move(diagnostic).Help("to count from the end, write `.index(-1)`");
  return std::move(diagnostic)
      .Help(
          "remove the dot, or add the name; one with other characters than letters, digits and `_` goes in "
          "quotes");
}

Diagnostic ExplainNameNeedsQuotes(TokenRef first, TokenRef last) {
  const std::string_view text = first.TextThrough(last);
  const std::string quoted = Compose("\"{}\"", text);
  const bool may_be_quoted = first.touches_previous()
                                 ? first.previous().Is(kDot) || first.previous().Is(kAt)
                                 : !first.starts_line() && Spells(first.previous(), "meta");
  return Diagnostic(Code::kName, first.RangeThrough(last),
                    Compose("{} needs quotes: a bare name may contain only ASCII letters, digits and `_`",
                            Cite(text)))
      .Help(may_be_quoted ? "write " + Cite(quoted)
                          : "choose another name, or for a field write " + Cite("this." + quoted))
      .FixIf(may_be_quoted && text.find_first_of("\"\\") == std::string_view::npos,
             {first.RangeThrough(last), quoted});
}

}  // namespace oxbow::syntax::bloblang
