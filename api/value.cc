#include "api/value_access.h"
#include "eval/alloy/assign.h"
#include "eval/alloy/print.h"
#include "eval/time/duration.h"

namespace oxbow {
namespace {

using Kind = eval::Type::Kind;

eval::Value As(const Value& value, const eval::Type& type) {
  std::vector<eval::Surprise> ignored;
  return Publicly([&] { return eval::alloy::Assign(ValueAccess::Unwrap(value), type, ignored); });
}

template <typename Make>
Value Made(Make make) {
  return ValueAccess::Wrap(Publicly(make));
}

}  // namespace

struct Value::Data {
  eval::Value value;
};

Value ValueAccess::Wrap(eval::Value value) {
  return Value(std::make_shared<const Value::Data>(Value::Data{std::move(value)}));
}

const eval::Value& ValueAccess::Unwrap(const Value& value) {
  static const eval::Value null;
  return value.data_ ? value.data_->value : null;
}

Value::Value() = default;

Value::Value(double number) : Value(ValueAccess::Wrap(eval::Value::Float(number))) {}

Value::Value(std::string bytes) : Value(Made([&] { return eval::Value::String(std::move(bytes)); })) {}

Value Value::FromBool(bool truth) { return ValueAccess::Wrap(eval::Value::Bool(truth)); }

Value Value::FromInt(std::int64_t number) { return ValueAccess::Wrap(eval::Value::Int(number)); }

Value Value::FromUint(std::uint64_t number) { return ValueAccess::Wrap(eval::Value::Uint(number)); }

Value Value::Array(const std::vector<Value>& items) {
  std::vector<eval::Value> own;
  own.reserve(items.size());
  for (const Value& item : items) own.push_back(ValueAccess::Unwrap(item));
  return Made([&] { return eval::Value::Array(std::move(own)); });
}

Value Value::Object(const std::vector<std::pair<std::string, Value>>& fields) {
  std::vector<eval::Field> own;
  own.reserve(fields.size());
  for (const auto& [key, value] : fields) own.push_back({key, ValueAccess::Unwrap(value)});
  return Made([&] { return eval::Value::Object(std::move(own)); });
}

Value Value::Secret(std::string text) {
  return Made([&] { return eval::Value::Secret(std::move(text)); });
}

Value Value::Capsule(std::string type_name, std::shared_ptr<void> object) {
  return Made([&] { return eval::Value::Of(eval::Capsule{std::move(type_name), std::move(object), {}}); });
}

std::string Value::TypeName() const { return eval::TypeName(ValueAccess::Unwrap(*this)); }

std::string Value::ToString() const { return eval::alloy::Print(ValueAccess::Unwrap(*this)); }

bool Value::AsBool() const { return As(*this, Kind::kBool).as_bool(); }

std::int64_t Value::AsInt() const { return As(*this, Kind::kInt).as_int(); }

std::uint64_t Value::AsUint() const {
  const eval::Value number = As(*this, Kind::kUint);
  return number.Is(eval::Kind::kUint) ? number.as_uint() : static_cast<std::uint64_t>(number.as_int());
}

double Value::AsDouble() const { return As(*this, Kind::kNumber).as_double(); }

std::string Value::AsString() const { return std::string(As(*this, Kind::kString).string()); }

std::string Value::RevealSecret() const { return std::string(As(*this, Kind::kSecret).Reveal()); }

std::int64_t Value::AsNanoseconds() const {
  return eval::ParseDuration(As(*this, Kind::kDuration).string()).nanoseconds;
}

std::vector<Value> Value::AsArray() const {
  const eval::Value array = As(*this, Kind::kList);
  std::vector<Value> items;
  for (const eval::Value& item : array.items()) items.push_back(ValueAccess::Wrap(item));
  return items;
}

std::vector<std::pair<std::string, Value>> Value::AsObject() const {
  const eval::Value object = As(*this, Kind::kMap);
  std::vector<std::pair<std::string, Value>> fields;
  for (const auto& [key, value] : object.fields()) fields.emplace_back(key, ValueAccess::Wrap(value));
  return fields;
}

std::shared_ptr<void> Value::CapsuleObject(std::string_view type_name) const {
  const eval::Value capsule = As(*this, eval::Type::Capsule(std::string(type_name)));
  return capsule.Is(eval::Kind::kCapsule) ? std::const_pointer_cast<void>(capsule.capsule().payload)
                                          : nullptr;
}

Value Value::operator[](std::string_view key) const {
  const eval::Value& own = ValueAccess::Unwrap(*this);
  const eval::Value object = own.Is(eval::Kind::kObject) ? own : As(*this, Kind::kMap);
  const eval::Value* field = object.Find(key);
  return field != nullptr ? ValueAccess::Wrap(*field) : Value();
}

}  // namespace oxbow
