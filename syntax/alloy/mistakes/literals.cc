#include "syntax/alloy/mistakes/literals.h"

#include <algorithm>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/mistakes/characters.h"
#include "syntax/mistakes/document.h"
#include "syntax/quotes.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

constexpr std::size_t kNotFound = std::string_view::npos;

bool Holds(std::string_view text, std::string_view any_of) { return text.find_first_of(any_of) != kNotFound; }

// What the user would call `text`, if it is a kind of value that Alloy writes as a string.
std::string_view KindOfText(std::string_view text) {
  if (text.find("://") != kNotFound) return "URL";
  if (IsAsciiDigit(text[0]) || (text.size() > 1 && text[0] == '-')) {
    const std::string_view unit = text.substr(text.find_last_of("0123456789 ") + 1);
    if (IsOneOf(unit, {"ns", "us", "µs", "ms", "s", "m", "h", "d", "w"})) return "duration";
    if (unit.size() <= 3 && (unit.ends_with('B') || unit.ends_with('b') || unit.ends_with('i')))
      return "size";
  }
  if (Holds(text, "*^$|(") && !text.starts_with('/') && !text.starts_with("./")) return "pattern";
  if (Holds(text, "/\\")) return "path";
  return Holds(text, ":") || std::ranges::count(text, '.') == 3 ? "address" : "text";
}

// `loki.write.1st.receiver`
bool IsReferenceWithDigit(std::string_view text) {
  return IsAsciiLetter(text.front()) && IsAsciiLetter(text.back()) && std::ranges::count(text, '.') >= 2 &&
         std::ranges::all_of(text, [](char byte) { return IsAsciiWordByte(byte) || byte == '.'; });
}

std::optional<Diagnostic> ExplainNumber(TokenRef token) {
  const std::string_view text = token.text();
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || !IsAsciiDigit(digits[0])) return std::nullopt;
  if (digits.find_first_not_of("0123456789_") == kNotFound) {
    std::string plain(text);
    std::erase(plain, '_');
    return Diagnostic(Code::kNumber, token.range(), "a number cannot contain an underscore")
        .Help("write " + Cite(plain))
        .FixIf(digits[0] != '0', {token.range(), plain});
  }
  if (digits.size() > 2 && digits[0] == '0' && Holds(digits.substr(1, 1), "xXoObB") &&
      digits.find_first_not_of("0123456789abcdefABCDEF_", 2) == kNotFound) {
    return Diagnostic(Code::kNumber, token.range(), "Alloy has no hexadecimal, `0o` or binary numbers")
        .Help("write it in decimal, or put it in quotes if it is text");
  }
  if (IsOneOf(digits.substr(std::min(digits.find_first_not_of("0123456789."), digits.size())),
              {"e", "E", "e+", "E+", "e-", "E-"})) {
    return Diagnostic(Code::kNumber, token.range(), "this number's exponent has no digits")
        .Help("write it like `1e6`");
  }
  return std::nullopt;
}

bool IsWindowsVariable(std::string_view text) {
  return text.size() > 2 && text.starts_with('%') && text.ends_with('%') &&
         IsIdentifier(text.substr(1, text.size() - 2));
}

Diagnostic ExplainPlaceholder(TokenRef token) {
  const std::string_view text = token.text();
  if (!IsOneOf(text[0], "$%") || text.starts_with("${{") || text.starts_with("%{")) {
    return ExplainTemplate(token.range(), text);
  }
  std::string_view name = text.substr(Holds(text.substr(1, 1), "{(") ? 2 : 1);
  if (name.starts_with("env:")) name.remove_prefix(4);
  name = name.substr(0, IdentifierLength(name));
  if (text.starts_with("$(") && text.size() > 3 && text[2] >= 'a') name = {};  // A command.
  return Diagnostic(Code::kTemplate, token.range(),
                    Compose("Alloy does not expand {} as a shell or a template would", Cite(text)))
      .Help(
          Compose("to read an environment variable, write `sys.env(\"{}\")`", name.empty() ? "NAME" : name));
}

}  // namespace

bool IsYamlBlockScalar(TokenRef token) {
  if (token.starts_line()) return false;
  const TokenRef last = token.Is(kGreater) && IsOnLine(token.next(), kMinus) ? token.next() : token;
  return last.next().starts_line() && IsOneOf(token.TextThrough(last), {"|", "|-", "|+", ">", ">-"});
}

std::optional<Diagnostic> ExplainAngleBrackets(TokenRef first) {
  if (!first.Is(kLess) || !first.next().touches_previous() || !first.next().Is(kIdentifier))
    return std::nullopt;
  return Diagnostic(Code::kMissingValue, first.RangeThrough(LastTouching(first, LastOnLine(first))),
                    "this placeholder in angle brackets was never filled in")
      .Help("replace it with what it stands for; text goes in quotes");
}

Diagnostic ExplainString(TokenRef string) {
  const std::string_view text = string.text();
  if (string.Is(kRawString)) {
    return Diagnostic(Code::kUnclosedString, Range::At(string.start(), 1),
                      "unterminated raw string: the closing backtick is missing")
        .Help("end it with a backtick; a raw string cannot contain one");
  }
  const std::string_view backticks = "use a raw string: put the text between backticks";
  if (text.starts_with("<<")) {
    return Diagnostic(Code::kQuotes, Range::At(string.start(), 2), "Alloy has no heredoc strings")
        .Help(std::string(backticks));
  }
  if (text.starts_with(R"(""")") || text.starts_with("'''")) {
    return Diagnostic(Code::kQuotes, Range::At(string.start(), 3), "Alloy has no triple-quoted strings")
        .Help(std::string(backticks));
  }
  return ExplainQuotedString(string, Language::kAlloy);
}

Diagnostic ExplainUnquoted(TokenRef first, TokenRef last) {
  const std::string_view text = first.TextThrough(last);
  const Range range = first.RangeThrough(last);
  if (text.find('"') != kNotFound) {
    return Diagnostic(Code::kUnclosedString, range, "unterminated string: the opening quote is missing")
        .Help("give the string both its quotes");
  }
  const std::string_view kind = KindOfText(text);
  const char quote = Holds(text, "\\") ? '`' : '"';
  std::string quoted = Compose("{0}{1}{0}", quote, text);
  if (kind == "duration" || kind == "size") std::erase(quoted, ' ');
  const bool ends_value = last.next().starts_line() || last.next().Is(kComma) || IsCloser(last.next().kind());
  const bool certain =
      first == last && ends_value && kind != "text" && kind != "pattern" && !Holds(text, "`${");
  return Diagnostic(Code::kUnquoted, range, Compose("the {} {} needs quotes", kind, Cite(text)))
      .Help(quote == '`' ? "put it between backticks, which keep backslashes as they are"
                         : "write " + Cite(quoted))
      .FixIf(certain, {range, quoted});
}

Diagnostic ExplainForeignValue(TokenRef token) {
  if (token.Is(kPlaceholder) || IsWindowsVariable(token.text())) return ExplainPlaceholder(token);
  if (IsYamlBlockScalar(token)) {
    return Diagnostic(Code::kQuotes, token.range(),
                      Compose("`{}` starts text of several lines in YAML, but not in Alloy", token.text()))
        .Help("use a raw string: put the text between backticks");
  }
  if (token.text().starts_with("...") || token.text().ends_with("...") || token.text() == "…") {
    return Diagnostic(Code::kUnexpected, token.range(),
                      "Alloy has no `...`, as a placeholder or as an operator")
        .Help("fill in what it stands for, or remove it; to join lists, use `array.concat(a, b)`");
  }
  if (token.Is(kUnknown)) return ExplainCharacter(token.text(), token.start(), Language::kAlloy);
  if (token.text() == "*") {
    return Diagnostic(Code::kOperator, token.range(), "Alloy has no `*` wildcard or splat")
        .Help("name each element; if this is text, put it in quotes");
  }
  if (IsReferenceWithDigit(token.text())) {
    return Diagnostic(Code::kName, token.range(), "a name after a dot cannot start with a digit")
        .Help("give the component a label that starts with a letter; if this is text, put it in quotes");
  }
  if (std::optional<Diagnostic> number = ExplainNumber(token)) return std::move(*number);
  return ExplainUnquoted(token, token);
}

}  // namespace oxbow::syntax::alloy
