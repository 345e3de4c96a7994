#include "eval/alloy/operators.h"

#include "eval/alloy/arithmetic.h"
#include "eval/alloy/comparison.h"
#include "eval/alloy/inference.h"
#include "eval/failure.h"
#include "syntax/compose.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Code;
using syntax::TokenKind;
using TypeKind = Type::Kind;

bool EitherUnknown(const Value& left, const Value& right) {
  return left.Is(Kind::kUnknown) || right.Is(Kind::kUnknown);
}

[[noreturn]] void RefuseOperands(TokenKind sign, const Value& left, const Value& right, bool left_fits,
                                 std::string_view needs, std::string help = {}) {
  throw Failure(Code::kType,
                Compose("`{}` needs {}, not {} and {}", NameOf(sign), needs, TypeName(left), TypeName(right)),
                std::move(help))
      .At(left_fits ? 1 : 0);
}

Value Logic(TokenKind sign, const Value& left, const Value& right) {
  if (!MayBeBool(left) || !MayBeBool(right)) {
    RefuseOperands(sign, left, right, MayBeBool(left), "two bools",
                   sign == TokenKind::kOr ? "for a default, use `coalesce(value, fallback)`" : "");
  }
  if (EitherUnknown(left, right)) return Value::Unknown(TypeKind::kBool);
  return Value::Bool(sign == TokenKind::kOr ? left.as_bool() || right.as_bool()
                                            : left.as_bool() && right.as_bool());
}

bool Holds(TokenKind sign, std::partial_ordering order) {
  switch (sign) {
    case TokenKind::kEqual:
      return std::is_eq(order);
    case TokenKind::kNotEqual:
      return std::is_neq(order);
    case TokenKind::kLess:
      return std::is_lt(order);
    case TokenKind::kLessOrEqual:
      return std::is_lteq(order);
    case TokenKind::kGreater:
      return std::is_gt(order);
    default:
      return std::is_gteq(order);
  }
}

Value CompareOrdered(TokenKind sign, const Value& left, const Value& right,
                     std::vector<Surprise>& surprises) {
  const bool truth = Holds(sign, Order(left, right));
  if (left.is_integer() && right.is_integer() && left.kind() != right.kind()) {
    const auto wrapped = static_cast<std::int64_t>(Widen(left)) <=> static_cast<std::int64_t>(Widen(right));
    if (Holds(sign, wrapped) != truth) {
      surprises.push_back(
          {Code::kOverflow,
           Compose("this is {}, but Alloy would wrap the larger integer around and give {}", truth, !truth),
           "keep integers within the signed 64-bit range, or make an operand a float"});
    }
  }
  return Value::Bool(truth);
}

Value Equality(TokenKind sign, const Value& left, const Value& right, std::vector<Surprise>& surprises) {
  if (left.holds_unknown() || right.holds_unknown()) return Value::Unknown(TypeKind::kBool);
  if (left.is_number() && right.is_number()) return CompareOrdered(sign, left, right, surprises);
  return Value::Bool(Equal(left, right) == (sign == TokenKind::kEqual));
}

Value Ordering(TokenKind sign, const Value& left, const Value& right, std::vector<Surprise>& surprises) {
  const auto is_open_text = [](const Value& value) { return MayBeText(value) && !IsSecret(value); };
  // An optional secret acts as a string only beside one.
  const bool texts = is_open_text(left) && is_open_text(right) && (MayBeString(left) || MayBeString(right));
  if (!texts && !(MayBeNumber(left) && MayBeNumber(right))) {
    RefuseOperands(sign, left, right, MayBeNumber(left) || is_open_text(left), "two numbers or two strings",
                   left.Is(Kind::kBool) ? "comparisons do not chain: write `a < b && b < c`" : "");
  }
  if (EitherUnknown(left, right)) return Value::Unknown(TypeKind::kBool);
  return CompareOrdered(sign, left, right, surprises);
}

Value Arithmetic(TokenKind sign, const Value& left, const Value& right, std::vector<Surprise>& surprises) {
  if (!MayBeNumber(left) || !MayBeNumber(right)) {
    RefuseOperands(sign, left, right, MayBeNumber(left), "two numbers");
  }
  if ((sign == TokenKind::kSlash || sign == TokenKind::kPercent) && right.is_number() &&
      right.as_double() == 0) {
    throw Failure(Code::kDivision, "division by zero").At(1);
  }
  if (EitherUnknown(left, right)) return Value::Unknown(TypeKind::kNumber);
  return Calculate(sign, left, right, surprises);
}

Type TypeOfJoinedText(const Value& left, const Value& right) {
  if (IsSecret(left) || IsSecret(right)) return TypeKind::kSecret;
  const auto may_be_secret = [](const Value& value) {
    return IsUnknownOf(value, TypeKind::kAny) || IsUnknownOf(value, TypeKind::kOptionalSecret);
  };
  return may_be_secret(left) || may_be_secret(right) ? TypeKind::kOptionalSecret : TypeKind::kString;
}

const char* HowToAdd(const Value& left, const Value& right) {
  if (MayBeArray(left) && MayBeArray(right)) return "join arrays with `array.concat(a, b)`";
  if ((MayBeText(left) && MayBeNumber(right)) || (MayBeNumber(left) && MayBeText(right))) {
    return "operators never convert: make text with `string.format`, or a number with `encoding.from_json`";
  }
  return "";
}

Value Add(const Value& left, const Value& right, std::vector<Surprise>& surprises) {
  if (left.is_number() && right.is_number()) return Calculate(TokenKind::kPlus, left, right, surprises);
  if (IsText(left) && IsText(right)) {
    Concatenation text(left);
    text.Append(right);
    return std::move(text).Finish();
  }
  const bool numbers = MayBeNumber(left) && MayBeNumber(right);
  const bool texts = MayBeText(left) && MayBeText(right);
  if (!numbers && !texts) {
    RefuseOperands(TokenKind::kPlus, left, right, MayBeNumber(left) || MayBeText(left),
                   "two numbers or two strings", HowToAdd(left, right));
  }
  if (numbers && texts) return Value::Unknown();
  return Value::Unknown(numbers ? TypeKind::kNumber : TypeOfJoinedText(left, right));
}

}  // namespace

Value ApplyUnary(TokenKind sign, const Value& operand, std::vector<Surprise>& surprises) {
  const bool negates = sign == TokenKind::kMinus;
  if (negates ? !MayBeNumber(operand) : !MayBeBool(operand)) {
    throw Failure(Code::kType, Compose("`{}` needs a {}, not {}", NameOf(sign), negates ? "number" : "bool",
                                       TypeName(operand)))
        .At(0);
  }
  if (operand.Is(Kind::kUnknown)) return Value::Unknown(negates ? TypeKind::kNumber : TypeKind::kBool);
  return negates ? Negate(operand, surprises) : Value::Bool(!operand.as_bool());
}

Value ApplyBinary(TokenKind sign, const Value& left, const Value& right, std::vector<Surprise>& surprises) {
  switch (sign) {
    case TokenKind::kOr:
    case TokenKind::kAnd:
      return Logic(sign, left, right);
    case TokenKind::kEqual:
    case TokenKind::kNotEqual:
      return Equality(sign, left, right, surprises);
    case TokenKind::kLess:
    case TokenKind::kLessOrEqual:
    case TokenKind::kGreater:
    case TokenKind::kGreaterOrEqual:
      return Ordering(sign, left, right, surprises);
    case TokenKind::kPlus:
      return Add(left, right, surprises);
    default:
      return Arithmetic(sign, left, right, surprises);
  }
}

Concatenation::Concatenation(const Value& first) { Append(first); }

void Concatenation::Append(const Value& next) {
  RequireWeight(kWeightPerValue + text_.size() + TextOf(next).size());
  text_ += TextOf(next);
  is_secret_ = is_secret_ || next.holds_secret();
  is_optional_ = is_optional_ && next.Is(Kind::kOptionalSecret);
}

Value Concatenation::Finish() && {
  if (is_optional_) return Value::OptionalSecret(std::move(text_), is_secret_);
  return is_secret_ ? Value::Secret(std::move(text_)) : Value::String(std::move(text_));
}

}  // namespace oxbow::eval::alloy
