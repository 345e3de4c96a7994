#include "syntax/alloy/mistakes/literals.h"

#include <algorithm>

#include "syntax/alloy/foreign.h"
#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/escapes.h"
#include "syntax/alloy/mistakes/trivia.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

constexpr std::size_t kNotFound = std::string_view::npos;

bool Holds(std::string_view text, std::string_view any_of) { return text.find_first_of(any_of) != kNotFound; }

bool EndsInLiveQuote(std::string_view text) {
  if (text.size() < 2 || !text.ends_with('"')) return false;
  const std::size_t backslashes = text.size() - 2 - text.find_last_not_of('\\', text.size() - 2);
  return backslashes % 2 == 0;
}

bool IsUnclosedString(TokenRef token) {
  return token.Is(kString) && token.flaw() == Flaw::kMalformed && token.text().starts_with('"') &&
         !token.text().starts_with(R"(""")") && !EndsInLiveQuote(token.text());
}

// The bytes of the quotation mark, of any kind, that `text` ends with.
std::size_t ClosingQuoteLength(std::string_view text) {
  for (std::size_t size = std::min<std::size_t>(text.size(), 6); size > 0; --size) {
    if (ForeignQuoteLength(text.substr(text.size() - size)) == size) return size;
  }
  return text.ends_with('"') ? 1 : 0;
}

Diagnostic ExplainEscapedClosingQuote(std::size_t backslash) {
  return Diagnostic(Code::kUnclosedString, Range::At(backslash, 2),
                    "unterminated string: this backslash escapes the closing quote")
      .Help(R"(double each backslash (`\\`), or use a raw string in backticks)");
}

Diagnostic ExplainUnclosedString(TokenRef string) {
  const std::string_view text = string.text();
  if (text.ends_with("\\\"")) return ExplainEscapedClosingQuote(string.end() - 2);
  if (text.ends_with('\\')) {
    return Diagnostic(Code::kUnclosedString, Range::At(string.end() - 1, 1),
                      "unterminated string: a backslash does not continue it on the next line")
        .Help("close the quote and end the line with `+`, or use a raw string in backticks");
  }
  if (const std::size_t mark = ClosingQuoteLength(text.substr(1)); mark > 0) {
    const Range range = Range::At(string.end() - mark, mark);
    return Diagnostic(Code::kQuotes, range,
                      Compose("unterminated string: it opens with `\"`, but ends with the quote {}",
                              Cite(text.substr(text.size() - mark))))
        .Help("end it with a straight double quote")
        .FixIf(mark > 1, {range, "\""});
  }
  return Diagnostic(Code::kUnclosedString, string.range(),
                    "unterminated string: the closing quote is missing")
      .Help("end it with `\"` on this line; for text of several lines, use backticks");
}

Diagnostic ExplainForeignQuotes(TokenRef string) {
  const std::string_view text = string.text();
  const std::size_t opener = ForeignQuoteLength(text);
  const std::size_t closer = ClosingQuoteLength(text.substr(opener));
  const std::string_view content = text.substr(opener, text.size() - opener - closer);
  std::string message = "strings take straight double quotes, not curly or typographic quotes";
  if (text[0] == '\'') message = "strings take double quotes, not single quotes";
  if (text[0] == '&')
    message = Compose("the HTML entity {} stands in place of a quote", Cite(text.substr(0, opener)));
  if (text[0] == '\\') message = "a backslash escapes the quote that should open this string";

  std::string quoted = "\"";
  for (const char byte : content) quoted += byte == '"' ? "\\\"" : std::string(1, byte);
  quoted += '"';
  // Languages differ on what a backslash means between single quotes.
  const bool certain = closer > 0 && !Holds(content, "\\");
  return Diagnostic(Code::kQuotes, string.range(), std::move(message))
      .Help(certain ? "write " + Cite(quoted) : "use `\"`, or backticks for text with backslashes")
      .FixIf(certain, {string.range(), quoted});
}

// `"{app="web"}"`: the string ends at the second quote, and text runs on from there.
std::optional<Diagnostic> ExplainInnerQuote(TokenRef first, TokenRef line_end) {
  const TokenRef after = first.next();
  if (!IsClosedString(first) || !after.touches_previous()) return std::nullopt;
  if (!after.Is(kIdentifier) && !IsLiteral(after.kind()) && !after.Is(kBareText) && !after.Is(kPlaceholder)) {
    return std::nullopt;
  }
  const std::string_view rest = after.TextThrough(line_end);
  const auto quotes = std::ranges::count(rest, '"');
  if (quotes == 0 ||
      (after.Is(kString) && after.next() > line_end && first.text().size() > 2 && after.text().size() > 3)) {
    return std::nullopt;
  }
  if (const std::size_t escaped = first.text().find("\\\","); escaped != kNotFound) {
    return ExplainEscapedClosingQuote(first.start() + escaped);
  }
  if (quotes % 2 == 1) {
    return Diagnostic(
               Code::kUnclosedString, first.range(),
               "unterminated string: a quote is missing on this line, so this string runs into the next")
        .Help("give each string both its quotes");
  }
  return Diagnostic(Code::kQuotes, Range::At(first.end() - 1, 1),
                    "this quote inside the string ends it too early")
      .Help(R"(escape inner quotes as `\"`, or use a raw string in backticks)");
}

bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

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
    return Diagnostic(Code::kNumber, token.range(), "a number cannot hold an underscore")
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

Diagnostic ExplainPlaceholder(TokenRef token) {
  const std::string_view text = token.text();
  if (!text.starts_with('$') || text.starts_with("${{")) {
    return Diagnostic(Code::kTemplate, token.range(),
                      Compose("{} is a template placeholder that was never filled in", Cite(text)))
        .Help("render the template (with Helm, Jinja or the like) and give oxbow the result");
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

bool IsClosedString(TokenRef token) {
  const std::string_view text = token.text();
  return token.Is(kString) && text.starts_with('"') && !text.starts_with(R"(""")") && EndsInLiveQuote(text) &&
         token.end_line() == token.line();
}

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
        .Help("end it with a backtick; a raw string cannot hold one");
  }
  if (IsClosedString(string)) return ExplainEscapes(string);
  if (IsUnclosedString(string)) return ExplainUnclosedString(string);
  const std::string_view backticks = "use a raw string: put the text between backticks";
  if (text.starts_with("<<")) {
    return Diagnostic(Code::kQuotes, Range::At(string.start(), 2), "Alloy has no heredoc strings")
        .Help(std::string(backticks));
  }
  if (text.starts_with(R"(""")") || text.starts_with("'''")) {
    return Diagnostic(Code::kQuotes, Range::At(string.start(), 3), "Alloy has no triple-quoted strings")
        .Help(std::string(backticks));
  }
  if (!text.starts_with('"')) return ExplainForeignQuotes(string);
  return Diagnostic(Code::kUnclosedString, Range::At(string.start(), 1),
                    "unterminated string: one in double quotes cannot span lines")
      .Help(std::string(backticks));
}

std::optional<Diagnostic> ExplainQuotingOnLine(TokenRef anchor) {
  const TokenRef line_end = LastOnLine(anchor);
  for (TokenRef token = FirstOnLine(anchor); token <= line_end; token = token.next()) {
    if (std::optional<Diagnostic> inner = ExplainInnerQuote(token, line_end)) return inner;
    if (!IsUnclosedString(token)) continue;
    const bool ends_text = token.touches_previous() && !IsOpener(token.previous().kind()) &&
                           !token.previous().Is(kAssign) && !token.previous().Is(kComma);
    if (!ends_text) return ExplainUnclosedString(token);
    return Diagnostic(Code::kUnclosedString, Range::At(token.start(), 1),
                      "unterminated string: this quote has no opening quote to match")
        .Help("give the string both its quotes");
  }
  return std::nullopt;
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
  if (token.Is(kPlaceholder)) return ExplainPlaceholder(token);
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
  if (token.Is(kUnknown)) return ExplainCharacter(token.text(), token.start());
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
