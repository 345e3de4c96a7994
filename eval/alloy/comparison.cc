#include "eval/alloy/comparison.h"

#include <algorithm>

#include "eval/alloy/arithmetic.h"
#include "eval/alloy/inference.h"

namespace oxbow::eval::alloy {
namespace {

bool EqualMembers(const Value& left, const Value& right);

bool EqualObjects(const Value& left, const Value& right) {
  if (left.fields().size() != right.fields().size()) return false;
  return std::ranges::all_of(left.fields(), [&](const Field& field) {
    const Value* other = right.Find(field.key);
    return other != nullptr && EqualMembers(field.value, *other);
  });
}

bool EqualMembers(const Value& left, const Value& right) {
  if (left.is_number() && right.is_number()) return std::is_eq(Order(left, right));
  // All numbers weigh the same, so equal values do too.
  if (left.kind() != right.kind() || left.weight() != right.weight()) return false;
  switch (left.kind()) {
    case Kind::kNull:
      return true;
    case Kind::kBool:
      return left.as_bool() == right.as_bool();
    case Kind::kString:
    case Kind::kSecret:
    case Kind::kOptionalSecret:
      return left.holds_secret() == right.holds_secret() && TextOf(left) == TextOf(right);
    case Kind::kArray:
      return std::ranges::equal(left.items(), right.items(), EqualMembers);
    case Kind::kObject:
      return EqualObjects(left, right);
    case Kind::kCapsule:
      return left.capsule().name == right.capsule().name &&
             left.capsule().payload == right.capsule().payload &&
             EqualMembers(left.capsule().fields, right.capsule().fields);
    default:
      return false;
  }
}

}  // namespace

bool Equal(const Value& left, const Value& right) {
  if (left.kind() != right.kind() && IsText(left) && IsText(right)) return TextOf(left) == TextOf(right);
  return EqualMembers(left, right);
}

std::partial_ordering Order(const Value& left, const Value& right) {
  if (left.is_integer() && right.is_integer()) return Widen(left) <=> Widen(right);
  if (left.is_number()) return left.as_double() <=> right.as_double();
  return TextOf(left) <=> TextOf(right);
}

}  // namespace oxbow::eval::alloy
