#include "eval/bloblang/comparison.h"

#include <algorithm>

#include "eval/bloblang/coercion.h"

namespace oxbow::eval::bloblang {
namespace {

bool ReadsAsText(const Value& value) { return value.is_text() || value.Is(Kind::kTimestamp); }

std::strong_ordering OrderAsText(const Value& left, const Value& right) {
  if (left.is_text() && right.is_text()) return left.string() <=> right.string();
  if (left.is_text()) return left.string() <=> ToText(right);
  return ToText(left) <=> (right.is_text() ? right.string() : std::string_view(ToText(right)));
}

bool ObjectsAlike(const Value& left, const Value& right, Operators operators) {
  return left.fields().size() == right.fields().size() &&
         std::ranges::all_of(left.fields(), [&](const Field& field) {
           const Value* other = right.Find(field.key);
           if (other != nullptr) return Alike(field.value, *other, operators);
           return operators == Operators::kReference && field.value.Is(Kind::kNull);
         });
}

}  // namespace

bool Alike(const Value& left, const Value& right, Operators operators) {
  if (left.is_number()) return right.is_number() && left.as_double() == right.as_double();
  if (operators == Operators::kStrict && left.kind() != right.kind()) return false;
  if (ReadsAsText(left)) return ReadsAsText(right) && std::is_eq(OrderAsText(left, right));
  if (left.Is(Kind::kBool)) return Truth(right) == left.as_bool();
  if (left.kind() != right.kind()) return false;
  if (left.Is(Kind::kObject)) return ObjectsAlike(left, right, operators);
  if (!left.Is(Kind::kArray)) return left.Is(Kind::kNull);  // A marker equals nothing, not even itself.
  return std::ranges::equal(left.items(), right.items(),
                            [&](const Value& a, const Value& b) { return Alike(a, b, operators); });
}

bool Equal(const Value& left, const Value& right, Operators operators) {
  if (left.is_integer() && right.is_integer()) return std::is_eq(*Order(left, right));
  return Alike(left, right, operators);
}

std::optional<std::partial_ordering> Order(const Value& left, const Value& right) {
  if (left.is_integer() && right.is_integer()) {
    if (!IsUnsigned(left) || !IsUnsigned(right)) return Truncate(left) <=> Truncate(right);
    return static_cast<std::uint64_t>(Truncate(left)) <=> static_cast<std::uint64_t>(Truncate(right));
  }
  if (left.is_number() && right.is_number()) return left.as_double() <=> right.as_double();
  if (ReadsAsText(left) && ReadsAsText(right)) return OrderAsText(left, right);
  return std::nullopt;
}

std::size_t CostOfComparing(const Value& left, const Value& right) {
  if (left.is_text() && right.is_text()) return std::min(left.weight(), right.weight());
  return left.kind() == right.kind() ? left.weight() : kWeightPerValue;
}

}  // namespace oxbow::eval::bloblang
