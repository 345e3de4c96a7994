#include "eval/alloy/literals.h"

#include <charconv>
#include <cmath>

#include "eval/alloy/print.h"
#include "eval/text/number.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::Range;
using syntax::TokenKind;
using syntax::TokenRef;
using syntax::alloy::Unquoted;

constexpr std::size_t kNotFound = std::string_view::npos;

std::optional<Value> ReadInteger(std::string_view digits, int base) {
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number, base);
  return stop == end && error == std::errc() ? std::optional(Value::Uint(number)) : std::nullopt;
}

Value ReadFloat(std::string_view text) {
  const double number = ParseDecimal(text).value().as_double();
  if (std::isinf(number)) {
    throw Failure(Code::kRange, Cite(text) + " is too large for a number", "the largest is about 1.8e308");
  }
  return Value::Float(number);
}

Value ReadDigits(TokenRef literal, Reporter& reporter) {
  const std::string_view digits = literal.text();
  const bool leading_zero = digits.size() > 1 && digits.front() == '0';
  const std::optional<Value> integer = ReadInteger(digits, leading_zero ? 8 : 10);
  Value number = integer ? *integer : ReadFloat(digits);
  if (leading_zero) {
    reporter.Warn(Diagnostic(Code::kLeadingZero, literal.range(),
                             Compose("because of its leading zero, Alloy reads {} as {} {}", Cite(digits),
                                     integer ? "octal, which is" : "the float", Print(number)))
                      .Help("for a decimal integer, remove the leading zeros"));
  }
  return number;
}

void WarnOfApostrophes(TokenRef literal, Reporter& reporter) {
  const std::string_view text = literal.text();
  std::vector<syntax::TextEdit> fix;
  for (std::size_t at = 0; (at = text.find('\\', at)) != kNotFound; at += 2) {
    if (text[at + 1] == '\'') fix.push_back(syntax::TextEdit::Delete(Range::At(literal.start() + at, 1)));
  }
  if (fix.empty()) return;
  Diagnostic warning(Code::kEscape, Range::At(fix.front().range.start, 2),
                     "Alloy would refuse the escape `\\'`, although its documentation lists it");
  warning.fix = std::move(fix);
  reporter.Warn(std::move(warning).Help("remove the backslash: `'` needs none"));
}

void WarnOfString(TokenRef literal, Reporter& reporter) {
  if (literal.Is(TokenKind::kString)) {
    if (literal.flaw() != syntax::Flaw::kNone) WarnOfApostrophes(literal, reporter);
  } else if (const std::size_t at = literal.text().find('\r'); at != kNotFound) {
    reporter.Warn(Diagnostic(Code::kCarriageReturn, Range::At(literal.start() + at, 1),
                             "Alloy removes the carriage returns from a raw string")
                      .Help("to keep one, write `\\r` in a quoted string"));
  }
}

}  // namespace

std::string DecodeString(std::string_view literal) {
  if (literal.front() != '`') return syntax::Unescape(Unquoted(literal));
  std::string bytes(Unquoted(literal));
  std::erase(bytes, '\r');
  return bytes;
}

std::string KeyOf(TokenRef key) {
  if (key.Is(TokenKind::kRawString)) return DecodeString(key.text());
  return std::string(key.Is(TokenKind::kString) ? Unquoted(key.text()) : key.text());
}

Value ReadLiteral(TokenRef literal, Reporter& reporter) {
  switch (literal.kind()) {
    case TokenKind::kTrue:
    case TokenKind::kFalse:
      return Value::Bool(literal.Is(TokenKind::kTrue));
    case TokenKind::kInteger:
      return ReadDigits(literal, reporter);
    case TokenKind::kFloat:
      return ReadFloat(literal.text());
    case TokenKind::kString:
    case TokenKind::kRawString:
      WarnOfString(literal, reporter);
      return Value::String(DecodeString(literal.text()));
    default:
      return {};
  }
}

std::string ReadKey(TokenRef key, Reporter& reporter) {
  std::string text = KeyOf(key);
  if (key.Is(TokenKind::kIdentifier)) return text;
  WarnOfString(key, reporter);
  if (text.empty()) {
    reporter.Warn(Diagnostic(Code::kKeySpelling, key.range(),
                             "Alloy would read this empty key as its two quote characters")
                      .Help("give the field a name"));
  } else if (key.Is(TokenKind::kString) && text.find('\\') != kNotFound) {
    reporter.Warn(Diagnostic(Code::kKeySpelling, key.range(),
                             "Alloy does not decode escapes in a key: each backslash stays as written")
                      .Help("write the characters themselves, in backticks if need be"));
  }
  return text;
}

}  // namespace oxbow::eval::alloy
