#include "eval/value.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

namespace oxbow::eval {
namespace {

// Up to this many fields are searched one by one.
constexpr std::size_t kSmallObject = 8;

std::vector<std::uint32_t> OrderByKey(const std::vector<Field>& fields) {
  std::vector<std::uint32_t> order(fields.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t index) {
    return std::pair<std::string_view, std::uint32_t>(fields[index].key, index);
  });
  return order;
}

bool HasRepeatedKey(const std::vector<Field>& fields, const std::vector<std::uint32_t>& order) {
  if (!order.empty()) {
    const auto same = [&](std::uint32_t a, std::uint32_t b) { return fields[a].key == fields[b].key; };
    return std::adjacent_find(order.begin(), order.end(), same) != order.end();
  }
  for (auto field = fields.begin(); field != fields.end(); ++field) {
    if (std::ranges::find(fields.begin(), field, field->key, &Field::key) != field) return true;
  }
  return false;
}

std::vector<Field> WithoutRepeats(std::vector<Field> fields) {
  const std::vector<std::uint32_t> order = OrderByKey(fields);
  std::vector<bool> repeats(fields.size());
  for (std::size_t first = 0, next = 1; next < order.size(); ++next) {
    repeats[order[next]] = fields[order[next]].key == fields[order[first]].key;
    if (repeats[order[next]]) {
      fields[order[first]].value = std::move(fields[order[next]].value);
    } else {
      first = next;
    }
  }
  std::vector<Field> kept;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (!repeats[index]) kept.push_back(std::move(fields[index]));
  }
  return kept;
}

bool IsSecretType(const Type& type) {
  const bool is_collection = type.Is(Type::Kind::kList) || type.Is(Type::Kind::kMap);
  return is_collection ? IsSecretType(type.element()) : type.Is(Type::Kind::kSecret);
}

}  // namespace

struct Value::ObjectData {
  std::vector<Field> fields;
  std::vector<std::uint32_t> order;  // By key. Empty for a small object.
};

Value Value::Bool(bool truth) { return {Kind::kBool, truth ? 1U : 0U}; }

Value Value::Int(std::int64_t number) { return {Kind::kInt, static_cast<std::uint64_t>(number)}; }

Value Value::Uint(std::uint64_t number) {
  return {std::cmp_greater(number, std::numeric_limits<std::int64_t>::max()) ? Kind::kUint : Kind::kInt,
          number};
}

Value Value::Float(double number) { return {Kind::kFloat, std::bit_cast<std::uint64_t>(number)}; }

Value Value::Text(Kind kind, std::string bytes) {
  RequireWeight(kWeightPerValue + bytes.size());
  Value value(kind, 0);
  value.weight_ += static_cast<std::uint32_t>(bytes.size());
  value.data_ = std::make_shared<const std::string>(std::move(bytes));
  return value;
}

Value Value::String(std::string bytes) { return Text(Kind::kString, std::move(bytes)); }

Value Value::Secret(std::string text) {
  Value value = Text(Kind::kSecret, std::move(text));
  value.holds_secret_ = true;
  return value;
}

Value Value::OptionalSecret(std::string text, bool is_secret) {
  Value value = Text(Kind::kOptionalSecret, std::move(text));
  value.holds_secret_ = is_secret;
  return value;
}

void Value::Enclose(const Value& part, std::size_t key_size) {
  const std::size_t weight = std::size_t{weight_} + part.weight_ + key_size;
  RequireWeight(weight);
  RequireDepth(part.depth_ + 1);
  weight_ = static_cast<std::uint32_t>(weight);
  depth_ = std::max(depth_, static_cast<std::uint16_t>(part.depth_ + 1));
  holds_secret_ = holds_secret_ || part.holds_secret_;
  holds_unknown_ = holds_unknown_ || part.holds_unknown_;
}

Value Value::Array(std::vector<Value> items) {
  Value value(Kind::kArray, 0);
  value.depth_ = 1;
  for (const Value& item : items) value.Enclose(item, 0);
  value.data_ = std::make_shared<const std::vector<Value>>(std::move(items));
  return value;
}

Value Value::Object(std::vector<Field> fields) {
  std::vector<std::uint32_t> order;
  if (fields.size() > kSmallObject) order = OrderByKey(fields);
  if (HasRepeatedKey(fields, order)) return Object(WithoutRepeats(std::move(fields)));
  Value value(Kind::kObject, 0);
  value.depth_ = 1;
  for (const Field& field : fields) value.Enclose(field.value, field.key.size());
  value.data_ = std::make_shared<const ObjectData>(ObjectData{std::move(fields), std::move(order)});
  return value;
}

Value Value::Of(Function function) {
  Value value(Kind::kFunction, 0);
  value.data_ = std::make_shared<const Function>(std::move(function));
  return value;
}

Value Value::Of(Capsule capsule) {
  Value value(Kind::kCapsule, 0);
  value.Enclose(capsule.fields, capsule.name.size());
  value.data_ = std::make_shared<const Capsule>(std::move(capsule));
  return value;
}

Value Value::Unknown(Type type) {
  Value value(Kind::kUnknown, 0);
  value.holds_unknown_ = true;
  value.holds_secret_ = IsSecretType(type);
  value.data_ = std::make_shared<const Type>(std::move(type));
  return value;
}

bool Value::as_bool() const {
  assert(Is(Kind::kBool));
  return bits_ != 0;
}

std::int64_t Value::as_int() const {
  assert(Is(Kind::kInt));
  return static_cast<std::int64_t>(bits_);
}

std::uint64_t Value::as_uint() const {
  assert(Is(Kind::kUint));
  return bits_;
}

double Value::as_double() const {
  assert(is_number());
  if (Is(Kind::kFloat)) return std::bit_cast<double>(bits_);
  return Is(Kind::kInt) ? static_cast<double>(as_int()) : static_cast<double>(bits_);
}

std::string_view Value::string() const { return DataOf<std::string>(Kind::kString); }

std::string_view Value::Reveal() const {
  return DataOf<std::string>(Is(Kind::kSecret) ? Kind::kSecret : Kind::kOptionalSecret);
}

std::span<const Value> Value::items() const { return DataOf<std::vector<Value>>(Kind::kArray); }

std::span<const Field> Value::fields() const { return DataOf<ObjectData>(Kind::kObject).fields; }

const Function& Value::function() const { return DataOf<Function>(Kind::kFunction); }

const Capsule& Value::capsule() const { return DataOf<Capsule>(Kind::kCapsule); }

const Type& Value::unknown_type() const { return DataOf<Type>(Kind::kUnknown); }

const Value* Value::Find(std::string_view key) const {
  const auto& object = DataOf<ObjectData>(Kind::kObject);
  if (object.order.empty()) {
    const auto found = std::ranges::find(object.fields, key, &Field::key);
    return found != object.fields.end() ? &found->value : nullptr;
  }
  const auto key_at = [&](std::uint32_t index) -> std::string_view { return object.fields[index].key; };
  const auto found = std::ranges::lower_bound(object.order, key, {}, key_at);
  return found != object.order.end() && key_at(*found) == key ? &object.fields[*found].value : nullptr;
}

std::string TypeName(const Value& value) {
  if (value.Is(Kind::kCapsule)) return Type::Capsule(value.capsule().name).Spelling();
  if (value.Is(Kind::kUnknown)) return value.unknown_type().Spelling();
  constexpr std::string_view kNames[] = {"null",  "bool",   "number",   "number", "number",         "string",
                                         "array", "object", "function", "secret", "optional secret"};
  return std::string(kNames[static_cast<std::size_t>(value.kind())]);
}

}  // namespace oxbow::eval
