#include "eval/text/number.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "syntax/floats.h"
#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

// The shortest digits of a finite, non-negative number, as `d.ddde±XX`.
std::string Scientific(double magnitude) {
  char buffer[32];
  return {buffer, std::to_chars(buffer, std::end(buffer), magnitude, std::chars_format::scientific).ptr};
}

// `std::chars_format::fixed` will not do: it gives large numbers their exact digits, not the shortest.
std::string Positional(double magnitude) {
  std::string digits = Scientific(magnitude);
  const std::size_t mark = digits.find('e');
  std::size_t exponent = 0;
  std::from_chars(digits.data() + mark + 2, digits.data() + digits.size(), exponent);
  const bool below_one = digits[mark + 1] == '-';
  digits.resize(mark);
  std::erase(digits, '.');
  if (below_one) return "0." + std::string(exponent - 1, '0') + digits;
  if (digits.size() > exponent + 1) return digits.insert(exponent + 1, ".");
  digits.resize(exponent + 1, '0');
  return digits;
}

// Has no exponent from `low` up to but excluding `high`.
std::string Decimal(const Value& number, double low, double high) {
  if (number.Is(Kind::kInt)) return std::to_string(number.as_int());
  if (number.Is(Kind::kUint)) return std::to_string(number.as_uint());
  const double real = number.as_double();
  if (std::isnan(real)) return "NaN";
  if (std::isinf(real)) return real < 0 ? "-Inf" : "+Inf";
  const double magnitude = std::fabs(real);
  const bool is_plain = magnitude == 0 || (magnitude >= low && magnitude < high);
  return (std::signbit(real) ? "-" : "") + (is_plain ? Positional(magnitude) : Scientific(magnitude));
}

// For a well-formed, unsigned number that no double holds: whether it is too large, not too small.
bool Overflows(std::string_view text) {
  const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
  const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
  const auto scale =
      static_cast<std::int64_t>(point) - static_cast<std::int64_t>(mantissa.find_first_not_of("0."));
  std::string_view exponent = text.substr(std::min(mantissa.size() + 1, text.size()));
  if (exponent.starts_with('+')) exponent.remove_prefix(1);
  int power = 0;
  if (std::from_chars(exponent.data(), exponent.data() + exponent.size(), power).ec ==
      std::errc::result_out_of_range) {
    return !exponent.starts_with('-');
  }
  return scale + power > 0;
}

template <typename Integer>
std::optional<Integer> ParseWhole(std::string_view text) {
  Integer number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

// The common JSON number, which is written back as it was read: no exponent, no zero that could be left out,
// and so few digits that they and their power of ten are exact, which makes one division round rightly.
std::optional<Value> ParseShortDecimal(std::string_view spelling) {
  constexpr std::size_t kExactDigits = 15;
  const bool negative = spelling.starts_with('-');
  const std::string_view digits = spelling.substr(negative ? 1 : 0);
  if (digits.size() > kExactDigits || spelling == "-0") return std::nullopt;
  std::int64_t whole = 0;
  std::int64_t scale = 0;  // 0 before the point.
  for (const char digit : digits) {
    if (digit == '.') {
      scale = 1;
      continue;
    }
    if (!syntax::IsAsciiDigit(digit)) return std::nullopt;
    whole = whole * 10 + (digit - '0');
    scale *= 10;
  }
  if (negative) whole = -whole;
  if (scale == 0) return Value::Int(whole);
  if (digits.back() == '0' || digits.starts_with("0.000000")) return std::nullopt;
  return Value::Float(static_cast<double>(whole) / static_cast<double>(scale));
}

}  // namespace

std::string PlainDecimal(const Value& number) {
  return Decimal(number, 0, std::numeric_limits<double>::infinity());
}

std::string ShortestDecimal(const Value& number) {
  std::string text = Decimal(number, 1e-6, 1e21);
  if (const std::size_t mark = text.find("e-0"); mark != std::string::npos) text.erase(mark + 2, 1);
  return text;
}

std::string GeneralDecimal(const Value& number) { return Decimal(number, 1e-4, 1e6); }

void AppendJsonNumber(const Value& number, std::string& out) {
  char buffer[32];
  if (!number.odd_spelling().empty()) {
    out += number.odd_spelling();
  } else if (number.Is(Kind::kInt)) {
    out.append(buffer, std::to_chars(buffer, std::end(buffer), number.as_int()).ptr);
  } else if (number.number_form() == NumberForm::kFloat32) {
    const auto narrow = static_cast<float>(number.as_double());
    char* end = std::to_chars(buffer, std::end(buffer), narrow, std::chars_format::scientific).ptr;
    out += ShortestDecimal(*ParseDecimal({buffer, end}));
  } else if (const double real = number.as_double(); std::fabs(real) >= 1e-6 && std::fabs(real) < 1e15) {
    // Below 2^53, the exact digits before the point are also the shortest.
    out.append(buffer, std::to_chars(buffer, std::end(buffer), real, std::chars_format::fixed).ptr);
  } else {
    out += ShortestDecimal(number);
  }
}

Value ParseInputNumber(std::string_view spelling) {
  if (const std::optional<Value> number = ParseShortDecimal(spelling)) return Value::InputNumber(*number, {});
  const Value number = *ParseDecimal(spelling);
  return Value::InputNumber(number.Is(Kind::kUint) ? Value::Float(number.as_double()) : number, spelling);
}

std::optional<Value> ParseDecimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::string_view digits = text.substr(negative || text.starts_with('+') ? 1 : 0);
  // `from_chars` would also take a second sign, `inf` and `nan`.
  if (digits.empty() || (!syntax::IsAsciiDigit(digits.front()) && digits.front() != '.')) return std::nullopt;
  if (negative) {
    if (const auto whole = ParseWhole<std::int64_t>(text)) return Value::Int(*whole);
  } else if (const auto whole = ParseWhole<std::uint64_t>(digits)) {
    return Value::Uint(*whole);
  }
  double magnitude = 0;
  const auto [end, error] = syntax::FloatFromChars(digits, magnitude);
  if (end != digits.data() + digits.size()) return std::nullopt;
  if (error != std::errc()) magnitude = Overflows(digits) ? std::numeric_limits<double>::infinity() : 0;
  return Value::Float(negative ? -magnitude : magnitude);
}

}  // namespace oxbow::eval
