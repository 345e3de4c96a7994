#include "eval/alloy/inference.h"

namespace oxbow::eval::alloy {
namespace {

using TypeKind = Type::Kind;

bool IsUnknownOrAny(const Value& value, TypeKind kind) {
  return IsUnknownOf(value, kind) || IsUnknownOf(value, TypeKind::kAny);
}

bool IsTextual(const Type& type) {
  return type.Is(TypeKind::kString) || type.Is(TypeKind::kSecret) || type.Is(TypeKind::kOptionalSecret);
}

bool IsStringMap(const Type& type) { return type.Is(TypeKind::kMap) && type.element().Is(TypeKind::kString); }

Type Cover(const Type& a, const Type& b) {
  if (a.kind() == b.kind() && a.Is(TypeKind::kList)) return Type::List(Cover(a.element(), b.element()));
  if (a.kind() == b.kind() && a.Is(TypeKind::kMap)) return Type::Map(Cover(a.element(), b.element()));
  if (a == b || (IsTarget(a) && IsStringMap(b))) return a;
  if (IsTarget(b) && IsStringMap(a)) return b;
  if (IsNumeric(a) && IsNumeric(b)) return TypeKind::kNumber;
  return IsTextual(a) && IsTextual(b) ? TypeKind::kOptionalSecret : TypeKind::kAny;
}

Type TypeOf(const Value& value) {
  if (value.is_number()) return TypeKind::kNumber;
  if (IsSecret(value)) return TypeKind::kSecret;
  switch (value.kind()) {
    case Kind::kBool:
      return TypeKind::kBool;
    case Kind::kString:
      return TypeKind::kString;
    case Kind::kOptionalSecret:
      return TypeKind::kOptionalSecret;
    case Kind::kFunction:
      return TypeKind::kFunction;
    case Kind::kCapsule:
      return Type::Capsule(value.capsule().name);
    case Kind::kUnknown:
      return value.unknown_type();
    case Kind::kArray:
    case Kind::kObject: {
      CommonType members;
      members.AddMembers(value);
      return value.Is(Kind::kArray) ? Type::List(members.type()) : Type::Map(members.type());
    }
    default:
      return {};
  }
}

}  // namespace

bool IsTarget(const Type& type) {
  return type.Is(TypeKind::kCapsule) && type.capsule_name() == kTargetCapsule;
}

bool IsNumeric(const Type& type) {
  return type.Is(TypeKind::kNumber) || type.Is(TypeKind::kInt) || type.Is(TypeKind::kUint);
}

bool IsUnknownOf(const Value& value, TypeKind kind) {
  return value.Is(Kind::kUnknown) && value.unknown_type().Is(kind);
}

bool MayBeBool(const Value& value) { return value.Is(Kind::kBool) || IsUnknownOrAny(value, TypeKind::kBool); }

bool MayBeNumber(const Value& value) {
  if (!value.Is(Kind::kUnknown)) return value.is_number();
  return IsNumeric(value.unknown_type()) || IsUnknownOf(value, TypeKind::kAny);
}

bool MayBeString(const Value& value) {
  return value.Is(Kind::kString) || IsUnknownOrAny(value, TypeKind::kString) ||
         IsUnknownOf(value, TypeKind::kDuration) || IsUnknownOf(value, TypeKind::kOptionalSecret);
}

bool MayBeText(const Value& value) { return IsText(value) || IsSecret(value) || MayBeString(value); }

bool MayBeArray(const Value& value) {
  return value.Is(Kind::kArray) || IsUnknownOrAny(value, TypeKind::kList);
}

bool MayBeObject(const Value& value) {
  if (!value.Is(Kind::kUnknown)) return AsObject(value) != nullptr;
  return IsUnknownOrAny(value, TypeKind::kMap) || IsTarget(value.unknown_type());
}

bool MayBeFunction(const Value& value) {
  return value.Is(Kind::kFunction) || IsUnknownOrAny(value, TypeKind::kFunction);
}

bool IsText(const Value& value) {
  return value.Is(Kind::kString) || value.Is(Kind::kSecret) || value.Is(Kind::kOptionalSecret);
}

bool IsSecret(const Value& value) {
  return value.holds_secret() && (IsText(value) || IsUnknownOf(value, TypeKind::kSecret));
}

std::string_view TextOf(const Value& value) {
  return value.Is(Kind::kString) ? value.string() : value.Reveal();
}

const Value* AsObject(const Value& value) {
  const Value& inner = value.Is(Kind::kCapsule) ? value.capsule().fields : value;
  return inner.Is(Kind::kObject) ? &inner : nullptr;
}

void CommonType::Add(const Type& type) { type_ = type_ ? Cover(*type_, type) : type; }

void CommonType::Add(const Value& value) {
  // Null can be assigned to any type, so it widens none.
  if (!value.Is(Kind::kNull)) Add(TypeOf(value));
}

void CommonType::AddMembers(const Value& collection) {
  if (collection.Is(Kind::kUnknown)) {
    const Type& type = collection.unknown_type();
    Add(IsTarget(type) ? Type(TypeKind::kString) : type.element());
  } else if (collection.Is(Kind::kArray)) {
    for (const Value& item : collection.items()) Add(item);
  } else {
    for (const Field& field : AsObject(collection)->fields()) Add(field.value);
  }
}

}  // namespace oxbow::eval::alloy
