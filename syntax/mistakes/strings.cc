#include "syntax/mistakes/strings.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/lines.h"
#include "syntax/mistakes/escapes.h"
#include "syntax/mistakes/wording.h"
#include "syntax/quotes.h"
#include "syntax/quoting.h"

namespace oxbow::syntax {
namespace {

using enum TokenKind;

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

Diagnostic ExplainEscapedClosingQuote(std::size_t backslash, Language language) {
  return Diagnostic(Code::kUnclosedString, Range::At(backslash, 2),
                    "unterminated string: this backslash escapes the closing quote")
      .Help(Compose(R"(double each backslash (`\\`), or use a raw string in {})", RawQuotesOf(language)));
}

Diagnostic ExplainUnclosedString(TokenRef string, Language language) {
  const std::string_view text = string.text();
  if (text.ends_with("\\\"")) return ExplainEscapedClosingQuote(string.end() - 2, language);
  if (text.ends_with('\\')) {
    return Diagnostic(Code::kUnclosedString, Range::At(string.end() - 1, 1),
                      "unterminated string: a backslash does not continue it on the next line")
        .Help(Compose("close the quote and end the line with `+`, or use a raw string in {}",
                      RawQuotesOf(language)));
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
      .Help(
          Compose("end it with `\"` on this line; for text of several lines, use {}", RawQuotesOf(language)));
}

Diagnostic ExplainForeignQuotes(TokenRef string, Language language) {
  const std::string_view text = string.text();
  const std::size_t opener = ForeignQuoteLength(text);
  const std::size_t closer = ClosingQuoteLength(text.substr(opener));
  const std::string_view content = text.substr(opener, text.size() - opener - closer);
  std::string message = "strings take straight double quotes, not curly or typographic quotes";
  if (text[0] == '\'') message = "strings take double quotes, not single quotes";
  if (text[0] == '&')
    message = Compose("the HTML entity {} is used in place of a quote", Cite(text.substr(0, opener)));
  if (text[0] == '\\') message = "a backslash escapes the quote that should open this string";

  std::string quoted = "\"";
  for (const char byte : content) quoted += byte == '"' ? "\\\"" : std::string(1, byte);
  quoted += '"';
  // Languages differ on what a backslash means between single quotes.
  // `'"` and `\""` may be strings that lost their first quote.
  const bool is_paired =
      !IsOneOf(text[0], "'\\") || !text.ends_with('"') || (text[0] == '\\' && closer == opener);
  const bool certain = closer > 0 && is_paired && !IsOneOf('\\', content);
  return Diagnostic(Code::kQuotes, string.range(), std::move(message))
      .Help(certain ? "write " + Cite(quoted)
                    : Compose("use `\"`, or {} for text with backslashes", RawQuotesOf(language)))
      .FixIf(certain, {string.range(), quoted});
}

// `"{app="web"}"`: the string ends at the second quote, and text runs on from there.
std::optional<Diagnostic> ExplainInnerQuote(TokenRef first, TokenRef line_end, Language language) {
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
  if (const std::size_t escaped = first.text().find("\\\","); escaped != std::string_view::npos) {
    return ExplainEscapedClosingQuote(first.start() + escaped, language);
  }
  if (quotes % 2 == 1) {
    return Diagnostic(
               Code::kUnclosedString, first.range(),
               "unterminated string: a quote is missing on this line, so this string runs into the next")
        .Help("give each string both its quotes");
  }
  return Diagnostic(Code::kQuotes, Range::At(first.end() - 1, 1),
                    "this quote inside the string ends it too early")
      .Help(Compose(R"(escape inner quotes as `\"`, or use a raw string in {})", RawQuotesOf(language)));
}

}  // namespace

bool IsClosedString(TokenRef token) {
  const std::string_view text = token.text();
  return token.Is(kString) && text.starts_with('"') && !text.starts_with(R"(""")") && EndsInLiveQuote(text) &&
         token.end_line() == token.line();
}

Diagnostic ExplainQuotedString(TokenRef string, Language language) {
  if (IsClosedString(string)) return ExplainEscapes(string, language);
  if (IsUnclosedString(string)) return ExplainUnclosedString(string, language);
  if (!string.text().starts_with('"')) return ExplainForeignQuotes(string, language);
  return Diagnostic(Code::kUnclosedString, Range::At(string.start(), 1),
                    "unterminated string: one in double quotes cannot span lines")
      .Help(Compose("use a raw string: put the text between {}", RawQuotesOf(language)));
}

std::optional<Diagnostic> ExplainQuotingOnLine(TokenRef anchor, Language language) {
  const TokenRef line_end = LastOnLine(anchor);
  for (TokenRef token = FirstOnLine(anchor); token <= line_end; token = token.next()) {
    if (std::optional<Diagnostic> inner = ExplainInnerQuote(token, line_end, language)) return inner;
    if (!IsUnclosedString(token)) continue;
    const bool ends_text = token.touches_previous() && !IsOpener(token.previous().kind()) &&
                           !token.previous().Is(kAssign) && !token.previous().Is(kComma);
    if (!ends_text) return ExplainUnclosedString(token, language);
    return Diagnostic(Code::kUnclosedString, Range::At(token.start(), 1),
                      "unterminated string: this quote has no opening quote to match")
        .Help("give the string both its quotes");
  }
  return std::nullopt;
}

}  // namespace oxbow::syntax
