#include "fuzz/properties/operators.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "eval/alloy/operators.h"
#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "fuzz/choices.h"
#include "fuzz/properties/evaluating.h"
#include "fuzz/properties/violation.h"

namespace oxbow::properties {
namespace {

using eval::Kind;
using eval::Value;
using fuzz::Choices;
using syntax::TokenKind;
using enum TokenKind;

__extension__ using Wide = __int128;

constexpr Wide kLeast = std::numeric_limits<std::int64_t>::min();
constexpr Wide kGreatest = std::numeric_limits<std::uint64_t>::max();

// Mostly near a power of two, where arithmetic goes wrong.
Wide ChooseInteger(Choices& choices) {
  Wide number = Wide{1} << choices.Below(65);
  if (choices.OneIn(3)) {
    number = 0;
    for (const char byte : choices.Bytes(8)) number = number << 8 | static_cast<unsigned char>(byte);
  }
  number += static_cast<Wide>(choices.Below(5)) - 2;
  return std::clamp(choices.OneIn(3) ? -number : number, kLeast, kGreatest);
}

Value ValueOf(Wide number) {
  return number < 0 ? Value::Int(static_cast<std::int64_t>(number))
                    : Value::Uint(static_cast<std::uint64_t>(number));
}

std::optional<Value> Apply(TokenKind sign, const Value& left, const Value& right) {
  std::vector<eval::Surprise> surprises;
  try {
    return eval::alloy::ApplyBinary(sign, left, right, surprises);
  } catch (const eval::Failure&) {
    return std::nullopt;
  }
}

bool Holds(const Value& left, TokenKind sign, const Value& right) {
  return Apply(sign, left, right).value().as_bool();
}

std::optional<Wide> Multiply(Wide left, Wide right) {
  Wide product = 0;
  return __builtin_mul_overflow(left, right, &product) ? std::nullopt : std::optional(product);
}

std::optional<Wide> Power(Wide base, Wide exponent) {
  if (exponent > 128) exponent = 128 + exponent % 2;  // By then only 0, 1 and -1 have not overflowed.
  std::optional<Wide> power = 1;
  for (; exponent > 0 && power; --exponent) power = Multiply(*power, base);
  return power;
}

void CheckArithmetic(Wide left, Wide right) {
  const auto agrees = [&](TokenKind sign, std::optional<Wide> exact) {
    const std::optional<Value> result = Apply(sign, ValueOf(left), ValueOf(right));
    if (!exact || *exact < kLeast || *exact > kGreatest) return !result;
    return result && result->is_integer() &&
           (result->Is(Kind::kInt) ? Wide{result->as_int()} : Wide{result->as_uint()}) == *exact;
  };
  Require(agrees(kPlus, left + right) && agrees(kMinus, left - right) && agrees(kStar, Multiply(left, right)),
          "sums and products are exact, or refused");
  Require(agrees(kSlash, right != 0 ? std::optional(left / right) : std::nullopt) &&
              agrees(kPercent, right != 0 ? std::optional(left % right) : std::nullopt),
          "quotients and remainders are exact, or refused");
  Require(right < 0 || agrees(kCaret, Power(left, right)), "powers are exact, or refused");
  Require(Holds(ValueOf(left), kLess, ValueOf(right)) == (left < right) &&
              Holds(ValueOf(left), kEqual, ValueOf(right)) == (left == right),
          "integers compare exactly");
}

// No NaN, function, or integer beyond 2^53: the laws do not cover those.
Value ChooseValue(Choices& choices, std::size_t family, int depth) {
  if (family == 0) {
    const auto number = static_cast<std::int64_t>(ChooseInteger(choices) % (Wide{1} << 53));
    if (choices.OneIn(2)) return Value::Int(number);
    const double scale = choices.OneIn(16) ? 1e308 : choices.OneIn(2) ? 0.25 : 1;
    return Value::Float(static_cast<double>(number) * scale);
  }
  if (family == 1) return Value::String(std::string(choices.Bytes(3)));
  if (family == 2 || depth == 3) return choices.OneIn(3) ? Value() : Value::Bool(choices.OneIn(2));
  std::vector<Value> items;
  std::vector<eval::Field> fields;
  for (std::size_t count = choices.Below(3); count > 0; --count) {
    items.push_back(ChooseValue(choices, choices.Below(5), depth + 1));
    fields.push_back({std::string(choices.Among({"a", "b"})), items.back()});
  }
  return family == 3 ? Value::Array(std::move(items)) : Value::Object(std::move(fields));
}

void CheckLaws(Choices& choices) {
  const std::size_t family = choices.Below(6);
  std::array<Value, 3> values;
  for (Value& value : values) value = ChooseValue(choices, family == 5 ? choices.Below(5) : family, 0);
  const auto& [a, b, c] = values;
  Require(Holds(a, kEqual, a) && Holds(a, kEqual, b) == Holds(b, kEqual, a) &&
              Holds(a, kEqual, b) != Holds(a, kNotEqual, b),
          "equality is reflexive and symmetric");
  Require(!Holds(a, kEqual, b) || Holds(b, kEqual, c) == Holds(a, kEqual, c), "equality is transitive");
  if (family > 1) return;
  const std::array outcomes = {Holds(a, kLess, b), Holds(a, kEqual, b), Holds(a, kGreater, b)};
  Require(std::ranges::count(outcomes, true) == 1 && outcomes[0] == Holds(b, kGreater, a), "order is total");
  Require(Holds(a, kLessOrEqual, b) != outcomes[2] && Holds(a, kGreaterOrEqual, b) != outcomes[0],
          "the six comparisons agree");
  Require(!outcomes[0] || !Holds(b, kLess, c) || Holds(a, kLess, c), "order is transitive");
  Require(family == 0 || outcomes[0] == (a.string() < b.string()), "strings are ordered by their bytes");
}

// One expression, with as few parentheses as the language's table allows, and with all of them.
struct Spellings {
  std::string bare;
  std::string bracketed;
  int level;
};

struct Operator {
  std::string_view sign;
  int level;
};

// Written apart from the parser's table, so that each checks the other.
constexpr int kComparisonLevel = 3;
constexpr int kPowerLevel = 6;
constexpr int kOperandLevel = 7;
constexpr Operator kOperators[] = {{"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<", 3}, {"<=", 3}, {">", 3},
                                   {">=", 3}, {"+", 4},  {"-", 4},  {"*", 5},  {"/", 5}, {"%", 5},  {"^", 6}};
constexpr std::size_t kBooleanOperators = 8;

Spellings ChooseExpression(Choices& choices, bool boolean, int depth) {
  if (depth == 4 || choices.Below(4) == 0) {
    const std::string leaf(boolean ? choices.Among({"true", "false", "!true"})
                                   : choices.Among({"2", "3", "7", "-2", "0.5"}));
    return {leaf, '(' + leaf + ')', kOperandLevel};
  }
  const Operator& chosen =
      kOperators[boolean ? choices.Below(kBooleanOperators)
                         : kBooleanOperators + choices.Below(std::size(kOperators) - kBooleanOperators)];
  const bool takes_booleans = chosen.level < kComparisonLevel || (chosen.sign == "==" && choices.OneIn(2));
  const Spellings left = ChooseExpression(choices, takes_booleans, depth + 1);
  const Spellings right = ChooseExpression(choices, takes_booleans, depth + 1);
  const auto operand = [&](const Spellings& side, bool groups_this_way) {
    return side.level > chosen.level || (side.level == chosen.level && groups_this_way)
               ? side.bare
               : '(' + side.bare + ')';
  };
  const std::string sign = ' ' + std::string(chosen.sign) + ' ';
  return {operand(left, chosen.level != kPowerLevel) + sign + operand(right, chosen.level == kPowerLevel),
          '(' + left.bracketed + sign + right.bracketed + ')', chosen.level};
}

void CheckGrouping(Choices& choices) {
  const Spellings expression = ChooseExpression(choices, choices.OneIn(2), 0);
  const auto result = [](const std::string& text) {
    const std::optional<Value> value = EvaluateAlone(text);
    return value ? eval::alloy::Print(*value) : "an error";
  };
  Require(result(expression.bare) == result(expression.bracketed), "operators group as the language says");
}

}  // namespace

void CheckOperators(std::string_view input) {
  Choices choices(input);
  const std::size_t property = choices.Below(3);
  if (property == 0) return CheckGrouping(choices);
  if (property == 1) return CheckLaws(choices);
  const Wide left = ChooseInteger(choices);
  CheckArithmetic(left, ChooseInteger(choices));
}

}  // namespace oxbow::properties
