// Sprig's functions on numbers. Integers wrap round.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>

#include "eval/text/number.h"
#include "eval/text/number_literals.h"
#include "eval/text/text.h"
#include "inner/go_template/functions/rows.h"

namespace oxbow::inner::go_template {
namespace {

double LenientFloat(const Value& value) {
  if (value.Is(Kind::kString)) return eval::ParseFloatLiteral(value.string()).value_or(0);
  if (value.Is(Kind::kBool)) return value.as_bool() ? 1 : 0;
  return value.is_number() ? value.as_double() : 0;
}

// 0 unless all of `text` is an integer. With `saturates`, one that is too large gives the nearest.
std::int64_t WholeNumber(std::string_view text, int base, bool saturates) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  if (end != text.data() + text.size()) return 0;
  if (error == std::errc::result_out_of_range && saturates)
    return text.starts_with('-') ? INT64_MIN : INT64_MAX;
  return number;
}

template <typename Combine>
Value FoldIntegers(In in, std::uint64_t start, Combine combine) {
  for (const Value& value : in.arguments)
    start = combine(start, static_cast<std::uint64_t>(LenientInt(value)));
  return Value::Int(static_cast<std::int64_t>(start));
}

Value Subtract(In in) {
  return Value::Int(static_cast<std::int64_t>(static_cast<std::uint64_t>(LenientInt(in[0])) -
                                              static_cast<std::uint64_t>(LenientInt(in[1]))));
}

template <bool kRemainder>
Value Divide(In in) {
  const std::int64_t dividend = LenientInt(in[0]);
  const std::int64_t divisor = LenientInt(in[1]);
  if (divisor == 0) Fail("division by zero");
  if (divisor == -1) return Value::Int(kRemainder ? 0 : dividend == INT64_MIN ? dividend : -dividend);
  return Value::Int(kRemainder ? dividend % divisor : dividend / divisor);
}

Value Greatest(In in) { return Value::Int(LenientInt(std::ranges::max(in.arguments, {}, LenientInt))); }

// Sprig calculates in decimal, so that 0.1 and 0.2 make 0.3. This rounds each result to the places that the
// exact one has, which for a quotient is 16.
Value FoldDecimals(std::span<const Value> operands, char operation) {
  long double result = 0;
  int places = 0;
  std::string digits;
  for (const Value& operand : operands) {
    if (!std::isfinite(LenientFloat(operand))) Fail("a decimal cannot be infinite or NaN");
    digits = eval::PlainDecimal(Value::Float(LenientFloat(operand)));
    const long double next = std::strtold(digits.c_str(), nullptr);
    const int next_places =
        static_cast<int>(digits.size() - std::min(digits.find('.'), digits.size() - 1) - 1);
    const char step = &operand == operands.data() ? '+' : operation;
    if (step == '/' && next == 0) Fail("division by zero");
    result = step == '+'   ? result + next
             : step == '-' ? result - next
             : step == '*' ? result * next
                           : result / next;
    places = step == '/'   ? 16
             : step == '*' ? std::min(places + next_places, 400)
                           : std::max(places, next_places);
    digits.resize(static_cast<std::size_t>(std::snprintf(nullptr, 0, "%.*Lf", places, result)));
    std::snprintf(digits.data(), digits.size() + 1, "%.*Lf", places, result);
    result = std::strtold(digits.c_str(), nullptr);
  }
  return Value::Float(result == 0 ? 0 : std::strtod(digits.c_str(), nullptr));
}

// Up if the digits that go are at least the third argument, or a half. So a negative number always goes down.
Value Round(In in) {
  const double scale = std::pow(10.0, static_cast<double>(in.Int(1)));
  const double scaled = LenientFloat(in[0]) * scale;
  const bool goes_up = scaled - std::trunc(scaled) >= (in.size() > 2 ? in[2].as_double() : 0.5);
  return Value::Float((goes_up ? std::ceil(scaled) : std::floor(scaled)) / scale);
}

// Empty if `step` leads away from `stop`.
Value Steps(std::int64_t start, std::int64_t stop, std::int64_t step, bool includes_stop = false) {
  Value numbers = Value::Array({});
  for (std::int64_t at = start; step != 0 && (at == stop ? includes_stop : (at < stop) == (step > 0));
       at += step) {
    numbers.Append(GoInt(at));
    if (step > 0 ? at > INT64_MAX - step : at < INT64_MIN - step) break;
  }
  return numbers;
}

Value Sequence(In in) {
  if (in.size() == 0 || in.size() > 3) return Text("");
  const std::int64_t start = in.size() == 1 ? 1 : in.Int(0);
  const std::int64_t stop = in.Int(in.size() - 1);
  const std::int64_t step = in.size() == 3 ? in.Int(1) : stop < start ? -1 : 1;
  if (start == stop && step < 0) return Text("");
  return Value::String(eval::JoinText(TextsOf(Steps(start, stop, step, true).items()), " "));
}

constexpr Function kNumberFunctions[] = {
    {"atoi", "s", [](In in) { return GoInt(WholeNumber(in.Text(0), 10, true)); }},
    {"int", "a", [](In in) { return GoInt(LenientInt(in[0])); }},
    {"int64", "a", [](In in) { return Value::Int(LenientInt(in[0])); }},
    {"float64", "a", [](In in) { return Value::Float(LenientFloat(in[0])); }},
    {"toDecimal", "a", [](In in) { return Value::Int(WholeNumber(TextOf(in[0]), 8, false)); }},
    {"add", "a*", [](In in) { return FoldIntegers(in, 0, std::plus()); }},
    {"add1", "a", [](In in) { return FoldIntegers(in, 1, std::plus()); }},
    {"sub", "aa", Subtract},
    {"mul", "aa*", [](In in) { return FoldIntegers(in, 1, std::multiplies()); }},
    {"div", "aa", Divide<false>},
    {"mod", "aa", Divide<true>},
    {"max", "aa*", Greatest},
    {"biggest", "aa*", Greatest},
    {"min", "aa*",
     [](In in) { return Value::Int(LenientInt(std::ranges::min(in.arguments, {}, LenientInt))); }},
    {"addf", "a*", [](In in) { return FoldDecimals(in.arguments, '+'); }},
    {"add1f", "a", [](In in) { return FoldDecimals(std::vector{in[0], Value::Int(1)}, '+'); }},
    {"subf", "aa*", [](In in) { return FoldDecimals(in.arguments, '-'); }},
    {"mulf", "aa*", [](In in) { return FoldDecimals(in.arguments, '*'); }},
    {"divf", "aa*", [](In in) { return FoldDecimals(in.arguments, '/'); }},
    {"maxf", "aa*",
     [](In in) { return Value::Float(LenientFloat(std::ranges::max(in.arguments, {}, LenientFloat))); }},
    {"minf", "aa*",
     [](In in) { return Value::Float(LenientFloat(std::ranges::min(in.arguments, {}, LenientFloat))); }},
    {"ceil", "a", [](In in) { return Value::Float(std::ceil(LenientFloat(in[0]))); }},
    {"floor", "a", [](In in) { return Value::Float(std::floor(LenientFloat(in[0]))); }},
    {"round", "aif*", Round},
    {"until", "i", [](In in) { return Steps(0, in.Int(0), in.Int(0) < 0 ? -1 : 1); }},
    {"untilStep", "iii", [](In in) { return Steps(in.Int(0), in.Int(1), in.Int(2)); }},
    {"seq", "i*", Sequence},
};

}  // namespace

std::int64_t LenientInt(const Value& value) {
  if (value.Is(Kind::kInt)) return value.as_int();
  if (!value.Is(Kind::kString)) {
    const double number = LenientFloat(value);
    if (!(std::abs(number) < 0x1p63))
      CannotRun("what Go makes of so large a float as an integer depends on the machine");
    return static_cast<std::int64_t>(number);
  }
  // `2.00` is an integer, and `2.5` is not.
  std::string_view text = value.string();
  if (const std::size_t last = text.find_last_not_of('0');
      last < text.size() && last + 1 < text.size() && text[last] == '.')
    text = text.substr(0, last);
  const std::optional<Value> number = eval::ParseIntegerLiteral(text);
  return number && number->Is(Kind::kInt) ? number->as_int() : 0;
}

std::span<const Function> NumberFunctions() { return kNumberFunctions; }

}  // namespace oxbow::inner::go_template
