#include "eval/value.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace oxbow::eval {
namespace {

struct UnknownData {
  Type type;
  std::vector<Origin> origins;
};

// Up to this many fields are searched one by one.
constexpr std::size_t kSmallObject = 8;

// Keys are short, so a call of `memcmp` would cost more than it saves.
inline bool IsSameKey(std::string_view left, std::string_view right) {
  constexpr std::size_t kShort = 12;
  if (left.size() != right.size()) return false;
  if (left.size() > kShort) return left == right;
  std::size_t same = 0;
  while (same < left.size() && left[same] == right[same]) ++same;
  return same == left.size();
}

inline std::size_t SearchLinearly(std::span<const Field> fields, std::string_view key) {
  std::size_t index = 0;
  while (index < fields.size() && !IsSameKey(fields[index].key, key)) ++index;
  return index;
}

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
  for (std::size_t index = 1; index < fields.size(); ++index) {
    if (SearchLinearly({fields.data(), index}, fields[index].key) < index) return true;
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
  ObjectData(std::vector<Field>&& all, std::vector<std::uint32_t>&& by_key)
      : fields(std::move(all)), order(std::move(by_key)) {}

  std::vector<Field> fields;
  std::vector<std::uint32_t> order;  // By key. Empty for a small object.

  // Where `key` is or belongs in `order`.
  auto PlaceOf(std::string_view key) const {
    const auto key_at = [&](std::uint32_t index) -> std::string_view { return fields[index].key; };
    return std::ranges::lower_bound(order, key, {}, key_at);
  }

  // The number of fields if there is no such key.
  std::size_t IndexOf(std::string_view key) const {
    return order.empty() ? SearchLinearly(fields, key) : SearchInOrder(key);
  }

  std::size_t SearchInOrder(std::string_view key) const {
    const auto place = PlaceOf(key);
    return place != order.end() && fields[*place].key == key ? *place : fields.size();
  }
};

Value Value::Uint(std::uint64_t number) {
  return {std::cmp_greater(number, std::numeric_limits<std::int64_t>::max()) ? Kind::kUint : Kind::kInt,
          number};
}

template <typename Content>
Value Value::Text(Kind kind, Content&& bytes) {
  RequireWeight(kWeightPerValue + bytes.size());
  Value value(kind, 0);
  value.Set(kWeight, kWeightPerValue + bytes.size());
  value.data_ = std::make_shared<const std::string>(std::forward<Content>(bytes));
  return value;
}

Value Value::String(std::string bytes) { return Text(Kind::kString, std::move(bytes)); }

Value Value::StringOf(std::string_view bytes) { return Text(Kind::kString, bytes); }

Value Value::Bytes(std::string bytes) { return Text(Kind::kBytes, std::move(bytes)); }

Value Value::Sized(NumberForm form, const Value& number) {
  assert(number.is_number());
  Value value(number.kind(), number.bits_);
  value.Set(kNumberForm, static_cast<std::uint64_t>(form));
  return value;
}

Value Value::InputNumber(const Value& number, std::string_view spelling) {
  Value value = spelling.empty() ? Value(number.kind(), 0) : Text(number.kind(), spelling);
  value.bits_ = number.bits_;
  value.Set(kNumberForm, static_cast<std::uint64_t>(NumberForm::kInput));
  return value;
}

Value Value::Secret(std::string text) {
  Value value = Text(Kind::kSecret, std::move(text));
  value.Set(kHoldsSecret, 1);
  return value;
}

Value Value::OptionalSecret(std::string text, bool is_secret) {
  Value value = Text(Kind::kOptionalSecret, std::move(text));
  value.Set(kHoldsSecret, is_secret ? 1 : 0);
  return value;
}

inline void Value::Enclose(const Value& part, std::size_t key_size) {
  const std::size_t total = weight() + part.weight() + key_size;
  const std::uint64_t depth = part.Get(kDepth) + 1;
  RequireWeight(total);
  RequireDepth(static_cast<int>(depth));
  Set(kWeight, total);
  Set(kDepth, std::max(Get(kDepth), depth));
  head_ |= part.head_ & (1U << kHoldsSecret.shift | 1U << kHoldsUnknown.shift);
}

Value Value::Array(std::vector<Value> items) {
  Value value(Kind::kArray, 0);
  value.Set(kDepth, 1);
  for (const Value& item : items) value.Enclose(item, 0);
  value.data_ = std::make_shared<std::vector<Value>>(std::move(items));
  return value;
}

Value Value::Object(std::vector<Field> fields) {
  std::vector<std::uint32_t> order;
  if (fields.size() > kSmallObject) order = OrderByKey(fields);
  if (HasRepeatedKey(fields, order)) return Object(WithoutRepeats(std::move(fields)));
  Value value(Kind::kObject, 0);
  value.Set(kDepth, 1);
  for (const Field& field : fields) value.Enclose(field.value, field.key.size());
  value.data_ = std::make_shared<ObjectData>(std::move(fields), std::move(order));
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

Value Value::Of(Timestamp timestamp) {
  Value value(Kind::kTimestamp, 0);
  value.data_ = std::make_shared<const Timestamp>(std::move(timestamp));
  return value;
}

Value Value::Unknown(Type type, std::vector<Origin> origins) {
  Value value(Kind::kUnknown, 0);
  value.Set(kHoldsUnknown, 1);
  value.Set(kHoldsSecret, IsSecretType(type) ? 1 : 0);
  value.data_ = std::make_shared<const UnknownData>(UnknownData{std::move(type), std::move(origins)});
  return value;
}

std::string_view Value::Reveal() const {
  return DataOf<std::string>(Is(Kind::kSecret) ? Kind::kSecret : Kind::kOptionalSecret);
}

std::span<const Field> Value::fields() const { return DataOf<ObjectData>(Kind::kObject).fields; }

const Function& Value::function() const { return DataOf<Function>(Kind::kFunction); }

const Capsule& Value::capsule() const { return DataOf<Capsule>(Kind::kCapsule); }

const Type& Value::unknown_type() const { return DataOf<UnknownData>(Kind::kUnknown).type; }
std::span<const Origin> Value::origins() const { return DataOf<UnknownData>(Kind::kUnknown).origins; }

const Value* Value::Find(std::string_view key) const {
  const auto& object = DataOf<ObjectData>(Kind::kObject);
  const std::size_t index = object.IndexOf(key);
  return index < object.fields.size() ? &object.fields[index].value : nullptr;
}

template <typename Data>
Data& Value::Unshared(Kind kind) {
  if (data_.use_count() > 1) data_ = std::make_shared<Data>(DataOf<Data>(kind));
  return const_cast<Data&>(DataOf<Data>(kind));
}

Value Value::Exchange(std::string_view key, Value value) {
  auto& object = Unshared<ObjectData>(Kind::kObject);
  const std::size_t index = object.IndexOf(key);
  if (index < object.fields.size()) return Replace(object.fields[index].value, std::move(value));
  Enclose(value, key.size());
  if (!object.order.empty()) object.order.insert(object.PlaceOf(key), static_cast<std::uint32_t>(index));
  if (index == 0) object.fields.reserve(kSmallObject);
  Field& added = object.fields.emplace_back();
  added.key.append(key);
  added.value = std::move(value);
  if (object.order.empty() && index >= kSmallObject) object.order = OrderByKey(object.fields);
  return {};
}

Value Value::Exchange(std::size_t index, Value item) {
  return Replace(Unshared<std::vector<Value>>(Kind::kArray)[index], std::move(item));
}

Value Value::Replace(Value& member, Value replacement) {
  RequireWeight(weight() - member.weight() + replacement.weight());
  RequireDepth(static_cast<int>(replacement.Get(kDepth)) + 1);
  Set(kWeight, weight() - member.weight());
  Enclose(replacement, 0);
  return std::exchange(member, std::move(replacement));
}

void Value::Append(Value item) {
  auto& items = Unshared<std::vector<Value>>(Kind::kArray);
  Enclose(item, 0);
  items.push_back(std::move(item));
}

void Value::Erase(std::string_view key) {
  if (Find(key) == nullptr) return;
  auto& object = Unshared<ObjectData>(Kind::kObject);
  const std::size_t index = object.IndexOf(key);
  Set(kWeight, weight() - object.fields[index].value.weight() - key.size());
  std::erase(object.order, index);
  for (std::uint32_t& later : object.order) later -= later > index ? 1 : 0;
  object.fields.erase(object.fields.begin() + static_cast<std::ptrdiff_t>(index));
}

void Value::Erase(std::size_t index) {
  auto& items = Unshared<std::vector<Value>>(Kind::kArray);
  Set(kWeight, weight() - items[index].weight());
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

std::string TypeName(const Value& value) {
  if (value.Is(Kind::kCapsule)) return Type::Capsule(value.capsule().name).Spelling();
  if (value.Is(Kind::kUnknown)) return value.unknown_type().Spelling();
  constexpr std::string_view kKindNames[] = {
      "null",  "bool",   "number",    "number", "number",          "string",
      "array", "object", "function",  "secret", "optional secret", "",
      "",      "bytes",  "timestamp", "delete", "nothing"};
  return std::string(kKindNames[static_cast<std::size_t>(value.kind())]);
}

}  // namespace oxbow::eval
