// What can be said of a value that may be unknown. In doubt, each answer is the one that draws no error.
#pragma once

#include <optional>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval::alloy {

// The capsule that acts as a `map(string)`.
inline constexpr std::string_view kTargetCapsule = "Target";

bool IsTarget(const Type& type);
bool IsNumeric(const Type& type);
bool IsUnknownOf(const Value& value, Type::Kind kind);

bool MayBeBool(const Value& value);
bool MayBeNumber(const Value& value);
// Not a known optional secret; but an unknown one stands for text of unknown secrecy.
bool MayBeString(const Value& value);
// A string, a secret or an optional secret.
bool MayBeText(const Value& value);
bool MayBeArray(const Value& value);
// Also a capsule that acts as one.
bool MayBeObject(const Value& value);
bool MayBeFunction(const Value& value);

// Known text of any secrecy.
bool IsText(const Value& value);
// A secret itself, known or not, rather than a collection that holds one.
bool IsSecret(const Value& value);
// For `IsText` values. The result is as secret as the value.
std::string_view TextOf(const Value& value);
// The value itself if it is an object, the fields of a capsule that acts as one, or else null.
const Value* AsObject(const Value& value);

// The narrowest type that covers all that is added. Takes time in proportion to its weight.
class CommonType {
 public:
  void Add(const Type& type);
  void Add(const Value& value);
  // The elements or field values of a collection, known or not.
  void AddMembers(const Value& collection);

  Type type() const { return type_.value_or(Type()); }

 private:
  std::optional<Type> type_;
};

}  // namespace oxbow::eval::alloy
