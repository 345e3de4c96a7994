#include "eval/bloblang/operators.h"

#include <algorithm>
#include <cmath>

#include "eval/bloblang/coercion.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang {
namespace {

using syntax::TokenKind;

Result RefuseOperands(TokenKind kind, std::string_view needs, const Value& left, const Value& right) {
  return Fail(
      Compose("`{}` needs {}, found {} and {}", NameOf(kind), needs, Describe(left), Describe(right)));
}

// A message may hold `1e999`, which passes through, but is no number to compute with.
bool IsBeyondFloats(const Value& number) {
  return number.number_form() == NumberForm::kInput && std::isinf(number.as_double());
}

bool IsNarrow(const Value& number) {
  return number.number_form() >= NumberForm::kInt8 && number.number_form() != NumberForm::kUint64;
}

template <typename Number>
Number Combine(TokenKind kind, Number left, Number right) {
  if (kind == TokenKind::kPlus) return left + right;
  return kind == TokenKind::kMinus ? left - right : left * right;
}

// `+`, `-` or `*`. Unsigned arithmetic wraps, and gives the same bits as signed would.
Value Degrade(TokenKind kind, const Value& left, const Value& right) {
  if (!left.is_integer() || !right.is_integer())
    return Value::Float(Combine(kind, left.as_double(), right.as_double()));
  const std::uint64_t bits =
      Combine(kind, static_cast<std::uint64_t>(Truncate(left)), static_cast<std::uint64_t>(Truncate(right)));
  if (IsUnsigned(left) && IsUnsigned(right)) return Value::Sized(NumberForm::kUint64, Value::Uint(bits));
  return Value::Int(static_cast<std::int64_t>(bits));
}

Result Remainder(const Value& left, const Value& right, Operators operators) {
  if (operators == Operators::kStrict && !(left.is_integer() && right.is_integer()))
    return Value::Float(std::fmod(left.as_double(), right.as_double()));
  const std::int64_t divisor = Truncate(right);
  if (divisor == 0) return Fail(Compose("division by zero: `%` truncates {} to 0", ToText(right)));
  // The smallest int over -1 would trap.
  return Value::Int(divisor == -1 ? 0 : Truncate(left) % divisor);
}

Result Calculate(TokenKind kind, const Value& left, const Value& right, Operators operators) {
  if (kind == TokenKind::kSlash || kind == TokenKind::kPercent) {
    if (right.as_double() == 0) return Fail("division by zero");
    if (kind == TokenKind::kPercent) return Remainder(left, right, operators);
    return Value::Float(left.as_double() / right.as_double());
  }
  if (kind == TokenKind::kPlus && IsNarrow(left) && operators == Operators::kReference)
    return Fail("`+` takes no number of fewer than 64 bits on its left; use `.int64()` or `.float64()`");
  return Degrade(kind, left, right);
}

Value Join(std::string_view left, std::string_view right, Budget& budget) {
  RequireWeight(left.size() + right.size());
  budget.Spend(left.size() + right.size());
  std::string joined;
  joined.reserve(left.size() + right.size());
  joined.append(left).append(right);
  return Value::String(std::move(joined));
}

Result Compare(TokenKind kind, const Value& left, const Value& right, Operators operators) {
  if (operators == Operators::kStrict && !(left.is_number() && right.is_number()))
    return RefuseOperands(kind, "two numbers", left, right);
  const std::optional<std::partial_ordering> order = Order(left, right);
  if (!order) return RefuseOperands(kind, "two numbers or two strings", left, right);
  if (kind == TokenKind::kLess) return Value::Bool(std::is_lt(*order));
  if (kind == TokenKind::kLessOrEqual) return Value::Bool(std::is_lteq(*order));
  return Value::Bool(kind == TokenKind::kGreater ? std::is_gt(*order) : std::is_gteq(*order));
}

}  // namespace

Result ApplyOperator(TokenKind kind, const Value& left, const Value& right, Operators operators,
                     Budget& budget) {
  const bool numbers = left.is_number() && right.is_number();
  if (!numbers && IsComparison(kind)) budget.Spend(CostOfComparing(left, right));
  if (kind == TokenKind::kEqual || kind == TokenKind::kNotEqual)
    return Value::Bool(Equal(left, right, operators) == (kind == TokenKind::kEqual));
  if (numbers && (IsBeyondFloats(left) || IsBeyondFloats(right)))
    return Fail(
        Compose("the number {} is too large", syntax::Cite(ToText(IsBeyondFloats(left) ? left : right))));
  if (IsComparison(kind)) return Compare(kind, left, right, operators);
  if (numbers) return Calculate(kind, left, right, operators);
  if (kind != TokenKind::kPlus) return RefuseOperands(kind, "two numbers", left, right);
  if (left.is_text() && right.is_text()) return Join(left.string(), right.string(), budget);
  if (left.is_text() && right.Is(Kind::kTimestamp)) return Join(left.string(), ToText(right), budget);
  return RefuseOperands(kind, "two numbers or two strings", left, right);
}

Result ReadAsLogic(TokenKind kind, const Value& operand, Operators operators) {
  const std::optional<bool> truth = Truth(operand);
  if (truth && (operators == Operators::kReference || operand.Is(Kind::kBool))) return Value::Bool(*truth);
  return Fail(Compose("`{}` needs a bool, found {}", NameOf(kind), Describe(operand)));
}

}  // namespace oxbow::eval::bloblang
