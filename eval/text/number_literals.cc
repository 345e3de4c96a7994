#include "eval/text/number_literals.h"

#include <charconv>
#include <cmath>
#include <limits>
#include <string>

#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "eval/text/writing.h"
#include "syntax/floats.h"

namespace oxbow::eval {
namespace {

// 0 if there is no prefix.
int TakeBasePrefix(Cursor& cursor) {
  if (cursor.Take("0x") || cursor.Take("0X")) return 16;
  if (cursor.Take("0b") || cursor.Take("0B")) return 2;
  return cursor.Take("0o") || cursor.Take("0O") ? 8 : 0;
}

// Nothing unless each stands before a digit, and after another or the prefix.
std::optional<std::string> WithoutUnderscores(std::string_view digits, int prefix_base) {
  const auto is_digit = [&](std::size_t at) {
    return ParseUnsigned(digits.substr(at, 1), prefix_base == 16 ? 16 : 10).has_value();
  };
  std::string bare;
  for (std::size_t at = 0; at < digits.size(); ++at) {
    if (digits[at] != '_') {
      bare += digits[at];
    } else if (!is_digit(at + 1) || (at == 0 ? prefix_base == 0 : !is_digit(at - 1))) {
      return std::nullopt;
    }
  }
  return bare;
}

std::optional<double> ParseHexFloat(std::string_view digits) {
  if (digits.starts_with('-') || digits.find_first_of("pP") == std::string_view::npos) return std::nullopt;
  double number = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = syntax::FloatFromChars(digits, number, std::chars_format::hex);
  if (error != std::errc() || end != last) return std::nullopt;
  return number;
}

}  // namespace

std::optional<Value> ParseIntegerLiteral(std::string_view text) {
  Cursor cursor(text);
  const bool negative = cursor.Take('-');
  const bool has_sign = negative || cursor.Take('+');
  const int prefix_base = TakeBasePrefix(cursor);
  const int base = prefix_base != 0 ? prefix_base : (cursor.Peek() == '0' ? 8 : 10);
  const std::optional<std::string> digits = WithoutUnderscores(cursor.rest(), prefix_base);
  const std::optional<std::uint64_t> magnitude = digits ? ParseUnsigned(*digits, base) : std::nullopt;
  if (!magnitude) return std::nullopt;
  if (!has_sign) return Value::Uint(*magnitude);
  if (*magnitude > (std::uint64_t{1} << 63) - (negative ? 0 : 1)) return std::nullopt;
  return Value::Int(static_cast<std::int64_t>(negative ? 0 - *magnitude : *magnitude));
}

std::optional<double> ParseFloatLiteral(std::string_view text) {
  Cursor cursor(text);
  const double sign = cursor.Peek() == '-' ? -1 : 1;
  const bool has_sign = cursor.Take('-') || cursor.Take('+');
  if (!syntax::IsAsciiDigit(cursor.Peek()) && cursor.Peek() != '.') {
    const std::string word = AsciiUpper(std::string(cursor.rest()));
    if (word == "INF" || word == "INFINITY") return sign * std::numeric_limits<double>::infinity();
    if (word == "NAN" && !has_sign) return std::numeric_limits<double>::quiet_NaN();
    return std::nullopt;
  }
  const int prefix_base = TakeBasePrefix(cursor);
  const std::optional<std::string> digits = WithoutUnderscores(cursor.rest(), prefix_base);
  std::optional<double> magnitude;
  if (digits && prefix_base == 16) magnitude = ParseHexFloat(*digits);
  if (digits && prefix_base == 0) {
    if (const std::optional<Value> number = ParseDecimal(*digits)) magnitude = number->as_double();
  }
  if (!magnitude || std::isinf(*magnitude)) return std::nullopt;
  return sign * *magnitude;
}

}  // namespace oxbow::eval
