#include "eval/json/json_path_operators.h"

#include <re2/re2.h>

#include <algorithm>
#include <compare>

#include "eval/failure.h"
#include "eval/regex/regex_syntax.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/sizes.h"

namespace oxbow::eval::json_path {
namespace {

std::partial_ordering Order(const Value& left, const Value& right) {
  if (left.Is(Kind::kInt) && right.Is(Kind::kInt)) return left.as_int() <=> right.as_int();
  if (left.Is(Kind::kUint) && right.Is(Kind::kUint)) return left.as_uint() <=> right.as_uint();
  if (left.is_number() && right.is_number()) return left.as_double() <=> right.as_double();
  if (left.Is(Kind::kString) && right.Is(Kind::kString)) return left.string() <=> right.string();
  return std::partial_ordering::unordered;
}

bool Equal(const Value& left, const Value& right) {
  if (left.kind() != right.kind() || left.is_number() || left.Is(Kind::kString))
    return std::is_eq(Order(left, right));
  if (left.Is(Kind::kBool)) return left.as_bool() == right.as_bool();
  if (left.Is(Kind::kArray)) return std::ranges::equal(left.items(), right.items(), Equal);
  if (!left.Is(Kind::kObject)) return left.Is(Kind::kNull);
  return left.fields().size() == right.fields().size() &&
         std::ranges::all_of(left.fields(), [&](const Field& field) {
           const Value* other = right.Find(field.key);
           return other != nullptr && Equal(field.value, *other);
         });
}

// Wraps round, as Go's integers do.
std::int64_t CalculateWhole(Operator operation, std::int64_t left, std::int64_t right) {
  const auto a = static_cast<std::uint64_t>(left);
  const auto b = static_cast<std::uint64_t>(right);
  if (operation == Operator::kAdd) return static_cast<std::int64_t>(a + b);
  if (operation == Operator::kSubtract) return static_cast<std::int64_t>(a - b);
  if (operation == Operator::kMultiply || right == -1) return static_cast<std::int64_t>(a * b);
  return left / right;
}

Operand Calculate(Operator operation, const Value& left, const Value& right) {
  if (operation == Operator::kAdd && left.Is(Kind::kString) && right.Is(Kind::kString)) {
    RequireWeight(left.string().size() + right.string().size());
    return Value::String(std::string(left.string()).append(right.string()));
  }
  if (!left.is_number() || !right.is_number()) return std::nullopt;
  const double a = left.as_double();
  const double b = right.as_double();
  if (operation == Operator::kDivide && b == 0) return std::nullopt;
  if (left.Is(Kind::kInt) && right.Is(Kind::kInt)) {
    return Value::Int(CalculateWhole(operation, left.as_int(), right.as_int()));
  }
  if (operation == Operator::kAdd) return Value::Float(a + b);
  if (operation == Operator::kSubtract) return Value::Float(a - b);
  return Value::Float(operation == Operator::kMultiply ? a * b : a / b);
}

bool IsArithmetic(Operator operation) { return operation >= Operator::kAdd; }

}  // namespace

void Budget::Spend(std::size_t units) {
  if (units > left_) throw Failure(syntax::Code::kValueLimit, "this JSONPath query takes too much work");
  left_ -= units;
}

std::optional<std::size_t> Length(const Value& value) {
  if (value.Is(Kind::kString)) return value.string().size();
  if (value.Is(Kind::kArray)) return value.items().size();
  if (value.Is(Kind::kObject)) return value.fields().size();
  return std::nullopt;
}

Operand Operators::Apply(Operator operation, const Operand& left, const Operand& right) {
  budget_.Spend(1);
  if (IsArithmetic(operation)) {
    Operand result = left && right ? Calculate(operation, *left, *right) : std::nullopt;
    if (result) budget_.Spend(result->weight() / 8);
    return result;
  }
  if (operation == Operator::kExists) {
    return Value::Bool(right && right->Is(Kind::kBool) && right->as_bool() == left.has_value());
  }
  if (left && right) return Value::Bool(Holds(operation, *left, *right));
  return Value::Bool(operation == (left || right ? Operator::kUnequal : Operator::kEqual));
}

bool Operators::Holds(Operator operation, const Value& left, const Value& right) {
  budget_.Spend(std::min(left.weight(), right.weight()) / kWeightPerValue);
  switch (operation) {
    case Operator::kEqual:
      return Equal(left, right);
    case Operator::kUnequal:
      return !Equal(left, right);
    case Operator::kLess:
      return std::is_lt(Order(left, right));
    case Operator::kLessOrEqual:
      return std::is_lteq(Order(left, right));
    case Operator::kGreater:
      return std::is_gt(Order(left, right));
    case Operator::kGreaterOrEqual:
      return std::is_gteq(Order(left, right));
    case Operator::kIn:
      if (!right.Is(Kind::kArray)) return false;
      budget_.Spend(right.weight() / kWeightPerValue);
      // Unlike `==`, the dialect's `in` tells 1 from 1.0.
      return std::ranges::any_of(
          right.items(), [&](const Value& item) { return item.kind() == left.kind() && Equal(left, item); });
    case Operator::kEmpty:
      return Length(left) && right.Is(Kind::kBool) && right.as_bool() == (Length(left) == 0U);
    case Operator::kSearch:
    case Operator::kMatch: {
      if (!left.Is(Kind::kString) || !right.Is(Kind::kString)) return false;
      const RE2& pattern = Compile(right.string());
      if (!pattern.ok()) return false;
      // At worst, each instruction runs for each byte.
      const std::string_view text = left.string();
      budget_.Spend(syntax::CappedSize(std::int64_t{pattern.ProgramSize()} * std::ssize(text) / 8));
      const RE2::Anchor anchor = operation == Operator::kMatch ? RE2::ANCHOR_BOTH : RE2::UNANCHORED;
      return pattern.Match({text.data(), text.size()}, 0, text.size(), anchor, nullptr, 0);
    }
    default:
      return false;
  }
}

const RE2& Operators::Compile(std::string_view pattern) {
  budget_.Spend(pattern.size() / kWeightPerValue);
  if (const auto known = patterns_.find(pattern); known != patterns_.end()) return *known->second;
  // Priced by the worst case: three bytes such as `\pL` name hundreds of ranges.
  budget_.Spend(syntax::CappedSize(50'000 + std::int64_t{2'000} * std::ssize(pattern)));
  RE2::Options options(RE2::Quiet);
  options.set_max_mem(std::int64_t{1} << 20);
  // RE2 takes a few patterns that Go refuses.
  const std::string source = FindRegexFlaw(pattern) ? "(" : InSyntaxOfRe2(pattern);
  return *patterns_.emplace(pattern, std::make_shared<const RE2>(source, options)).first->second;
}

std::optional<std::string> Operators::FindPatternMistake(std::string_view pattern) {
  const RE2& compiled = Compile(pattern);
  if (compiled.ok()) return std::nullopt;
  const RegexFlaw flaw = FindRegexFlaw(pattern).value_or(RegexFlaw{compiled.error()});
  return Compose("in this regular expression, {}{}{}", flaw.reason, flaw.culprit.empty() ? "" : ": ",
                 syntax::Printable(flaw.culprit));
}

}  // namespace oxbow::eval::json_path
