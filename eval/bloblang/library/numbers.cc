// Arithmetic beyond the operators.
#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <optional>

#include "eval/bloblang/library/rows.h"

namespace oxbow::eval::bloblang::library {
namespace {

Result Absolute(const Call& call) {
  const Value& number = call.target();
  if (!number.is_integer()) return Value::Float(std::fabs(number.as_double()));
  if (IsUnsigned(number)) return number;
  return Value::Int(std::abs(std::max(number.as_int(), -std::numeric_limits<std::int64_t>::max())));
}

Result MakeWhole(const Call& call, double whole) {
  const Value& number = call.target();
  if (!number.is_integer()) return IntegerIfItFits(whole);
  return IsUnsigned(number) ? number : Value::Int(number.as_int());
}

template <typename Operation>
Result CombineBits(const Call& call) {
  return Value::Int(Operation()(call.target().as_int(), call.Integer(0)));
}

// A whole exponent is done by squaring, which rounds as Go does. `std::pow` is closer, and so differs.
double Power(double base, double exponent) {
  if (exponent != std::trunc(exponent) || std::fabs(exponent) >= 0x1p63) return std::pow(base, exponent);
  double product = 1;
  double square = base;
  for (auto bits = static_cast<std::uint64_t>(std::fabs(exponent)); bits != 0; bits /= 2, square *= square) {
    if (bits % 2 == 1) product *= square;
  }
  if (!std::isnormal(product)) return std::pow(base, exponent);
  return exponent < 0 ? 1 / product : product;
}

// Folds the numbers of an array as floats, starting with the first.
template <typename Operation>
Result FoldNumbers(std::span<const Value> items, Operation operation) {
  std::optional<double> total;
  for (const Value& item : items) {
    if (!item.is_number()) return Mismatch("only numbers in the array", item);
    total = total ? operation(*total, item.as_double()) : item.as_double();
  }
  return total ? Value::Float(*total) : Fail("the array is empty");
}

Result Sum(const Call& call) {
  const Value& target = call.target();
  if (target.is_number()) return target;
  if (!target.Is(Kind::kArray)) return Mismatch("an array", target);
  return target.items().empty() ? Value::Float(0) : FoldNumbers(target.items(), std::plus());
}

template <typename Beats>
Result Extreme(const Call& call) {
  return FoldNumbers(call.target().items(),
                     [](double best, double next) { return Beats()(next, best) ? next : best; });
}

constexpr Builtin kNumberRows[] = {
    {.name = "abs",
     .target = kNumber,
     .summary = "The number without its sign.",
     .example = {"root = (-2.5).abs()", "2.5"},
     .run = Absolute},
    {.name = "bitwise_and",
     .target = kInteger,
     .takes = {{{"value", kInteger}}},
     .summary = "The bits that are set in both integers.",
     .example = {"root = 12.bitwise_and(10)", "8"},
     .run = CombineBits<std::bit_and<>>},
    {.name = "bitwise_or",
     .target = kInteger,
     .takes = {{{"value", kInteger}}},
     .summary = "The bits that are set in either integer.",
     .example = {"root = 12.bitwise_or(10)", "14"},
     .run = CombineBits<std::bit_or<>>},
    {.name = "bitwise_xor",
     .target = kInteger,
     .takes = {{{"value", kInteger}}},
     .summary = "The bits that are set in just one of the integers.",
     .example = {"root = 12.bitwise_xor(10)", "6"},
     .run = CombineBits<std::bit_xor<>>},
    {.name = "ceil",
     .target = kNumber,
     .summary = "Rounds up.",
     .example = {"root = 2.1.ceil()", "3"},
     .run = [](const Call& call) -> Result { return MakeWhole(call, std::ceil(call.target().as_double())); }},
    {.name = "cos",
     .target = kFloat,
     .summary = "The cosine of an angle in radians.",
     .example = {"root = pi().cos()", "-1"},
     .run = [](const Call& call) -> Result { return Value::Float(std::cos(call.target().as_double())); }},
    {.name = "floor",
     .target = kNumber,
     .summary = "Rounds down.",
     .example = {"root = (-2.1).floor()", "-3"},
     .run = [](const Call& call) -> Result {
       return MakeWhole(call, std::floor(call.target().as_double()));
     }},
    {.name = "log",
     .target = kFloat,
     .summary = "The natural logarithm.",
     .example = {"root = 1.log()", "0"},
     .run = [](const Call& call) -> Result { return Value::Float(std::log(call.target().as_double())); }},
    {.name = "log10",
     .target = kFloat,
     .summary = "The logarithm in base 10. As in Benthos, that of a power of ten may fall just short of a "
                "whole number.",
     .example = {"root = 100.log10()", "2"},
     .run = [](const Call& call) -> Result {
       return Value::Float(std::log(call.target().as_double()) * std::numbers::log10e);
     }},
    {.name = "max",
     .target = kArray,
     .cost = Cost::kShallow,
     .summary = "The greatest number of an array, as a float. Fails if there is none.",
     .example = {"root = [3, 9, 4].max()", "9"},
     .run = Extreme<std::greater<>>},
    {.name = "min",
     .target = kArray,
     .cost = Cost::kShallow,
     .summary = "The least number of an array, as a float. Fails if there is none.",
     .example = {"root = [3, 9, 4].min()", "3"},
     .run = Extreme<std::less<>>},
    {.name = "pi",
     .form = Form::kFunction,
     .summary = "The ratio of a circle's circumference to its diameter.",
     .example = {"root = pi()", "3.141592653589793"},
     .run = [](const Call&) -> Result { return Value::Float(std::numbers::pi); }},
    {.name = "pow",
     .target = kFloat,
     .takes = {{{"exponent", kFloat}}},
     .summary = "The number raised to `exponent`, as a float.",
     .example = {"root = 2.pow(10)", "1024"},
     .run = [](const Call& call) -> Result {
       return Value::Float(Power(call.target().as_double(), call.Float(0)));
     }},
    {.name = "round",
     .target = kNumber,
     .summary = "Rounds to the nearest integer. Halves go away from zero.",
     .example = {"root = [2.5.round(), (-2.5).round()]", "[3,-3]"},
     .run = [](const Call& call) -> Result {
       return MakeWhole(call, std::round(call.target().as_double()));
     }},
    {.name = "sin",
     .target = kFloat,
     .summary = "The sine of an angle in radians.",
     .example = {"root = (pi() / 2).sin()", "1"},
     .run = [](const Call& call) -> Result { return Value::Float(std::sin(call.target().as_double())); }},
    {.name = "sum",
     .cost = Cost::kShallow,
     .summary = "The sum of an array's numbers, as a float. A number is its own sum.",
     .example = {"root = [1, 2, 3.5].sum()", "6.5"},
     .run = Sum},
    {.name = "tan",
     .target = kFloat,
     .summary = "The tangent of an angle in radians.",
     .example = {"root = 0.tan()", "0"},
     .run = [](const Call& call) -> Result { return Value::Float(std::tan(call.target().as_double())); }},
};

}  // namespace

std::span<const Builtin> NumberRows() { return kNumberRows; }

}  // namespace oxbow::eval::bloblang::library
