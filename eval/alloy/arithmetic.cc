#include "eval/alloy/arithmetic.h"

#include <cmath>
#include <limits>

#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "syntax/compose.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Code;
using syntax::TokenKind;

constexpr WideInteger kSmallest = std::numeric_limits<std::int64_t>::min();
constexpr WideInteger kLargest = std::numeric_limits<std::uint64_t>::max();

[[noreturn]] void RefuseOverflow() {
  throw Failure(Code::kRange, "the result does not fit a 64-bit integer; Alloy would wrap it around",
                "for an approximate result, make an operand a float, as in `2.0`");
}

Value Narrow(WideInteger number) {
  if (number < kSmallest || number > kLargest) RefuseOverflow();
  return number < 0 ? Value::Int(static_cast<std::int64_t>(number))
                    : Value::Uint(static_cast<std::uint64_t>(number));
}

WideInteger WrapToInt(WideInteger number) { return static_cast<std::int64_t>(number); }

WideInteger Multiply(WideInteger left, WideInteger right) {
  WideInteger product = 0;
  if (__builtin_mul_overflow(left, right, &product)) RefuseOverflow();
  return product;
}

// Any base but -1, 0 and 1 overflows within 128 steps.
WideInteger Power(WideInteger base, WideInteger exponent) {
  if (exponent <= 0) return exponent == 0 ? 1 : base;  // Alloy's answer to a negative exponent.
  if (base >= -1 && base <= 1) return exponent % 2 == 0 ? base * base : base;
  WideInteger power = 1;
  for (; exponent > 0; --exponent) power = Multiply(power, base);
  return power;
}

WideInteger OnIntegers(TokenKind sign, WideInteger left, WideInteger right) {
  switch (sign) {
    case TokenKind::kPlus:
      return left + right;
    case TokenKind::kMinus:
      return left - right;
    case TokenKind::kStar:
      return Multiply(left, right);
    case TokenKind::kSlash:
      return left / right;
    case TokenKind::kPercent:
      return left % right;
    default:
      return Power(left, right);
  }
}

double OnFloats(TokenKind sign, double left, double right) {
  switch (sign) {
    case TokenKind::kPlus:
      return left + right;
    case TokenKind::kMinus:
      return left - right;
    case TokenKind::kStar:
      return left * right;
    case TokenKind::kSlash:
      return left / right;
    case TokenKind::kPercent:
      return std::fmod(left, right);
    default:
      return std::pow(left, right);
  }
}

Value NarrowAndCompare(WideInteger exact, WideInteger in_alloy, std::vector<Surprise>& surprises) {
  Value result = Narrow(exact);
  if (exact != in_alloy) {
    surprises.push_back({Code::kOverflow,
                         Compose("this is {}, but Alloy would wrap around and give {}", Print(result),
                                 Print(Narrow(in_alloy))),
                         "keep integers within the signed 64-bit range, or make an operand a float"});
  }
  return result;
}

Value NegativePower(const Value& base, const Value& exponent, std::vector<Surprise>& surprises) {
  // A double may lose the exponent's last bit, and with it the sign.
  const double magnitude = std::pow(std::abs(base.as_double()), exponent.as_double());
  const double power = Widen(base) < 0 && Widen(exponent) % 2 != 0 ? -magnitude : magnitude;
  if (power != base.as_double()) {
    surprises.push_back({Code::kNegativeExponent,
                         Compose("this is {}, but Alloy would ignore the negative exponent and give {}",
                                 Print(Value::Float(power)), Print(base)),
                         "make an operand a float, as in `2.0 ^ -1`"});
  }
  return Value::Float(power);
}

}  // namespace

Value Calculate(TokenKind sign, const Value& left, const Value& right, std::vector<Surprise>& surprises) {
  if (!left.is_integer() || !right.is_integer()) {
    return Value::Float(OnFloats(sign, left.as_double(), right.as_double()));
  }
  const WideInteger a = Widen(left);
  const WideInteger b = Widen(right);
  if (sign == TokenKind::kCaret && b < 0) return NegativePower(left, right, surprises);
  const WideInteger exact = OnIntegers(sign, a, b);
  if (sign == TokenKind::kSlash && exact * b != a) {
    surprises.push_back(
        {Code::kIntegerDivision,
         Compose("Alloy drops the remainder when it divides integers, so this is {}", Print(Narrow(exact))),
         "to keep the fraction, make an operand a float, as in `7.0 / 2`"});
  }
  // Alloy works on two uints as uints, and on any other pair as ints.
  if (left.kind() == right.kind()) {
    const WideInteger wrapped = left.Is(Kind::kUint) ? static_cast<std::uint64_t>(exact) : WrapToInt(exact);
    return NarrowAndCompare(exact, wrapped, surprises);
  }
  return NarrowAndCompare(exact, WrapToInt(OnIntegers(sign, WrapToInt(a), WrapToInt(b))), surprises);
}

Value Negate(const Value& number, std::vector<Surprise>& surprises) {
  if (number.Is(Kind::kFloat)) return Value::Float(-number.as_double());
  return NarrowAndCompare(-Widen(number), WrapToInt(-Widen(number)), surprises);
}

}  // namespace oxbow::eval::alloy
