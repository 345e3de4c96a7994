#include <algorithm>
#include <map>

#include "eval/alloy/assign.h"
#include "eval/alloy/comparison.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/library/functions.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::alloy::library {
namespace {

using syntax::Code;

bool IsUnknown(const Value& value) { return value.Is(Kind::kUnknown); }

Value UnknownObjects() { return Value::Unknown(Type::List(Type::Kind::kMap)); }

bool IsEmpty(const Value& value) {
  if (value.is_number()) return value.as_double() == 0;
  if (IsText(value)) return TextOf(value).empty();
  if (value.Is(Kind::kBool)) return !value.as_bool();
  if (value.Is(Kind::kArray)) return value.items().empty();
  if (const Value* object = AsObject(value)) return object->fields().empty();
  return value.Is(Kind::kNull);
}

// Nothing if an unknown decides it.
std::optional<bool> Agree(const Value& left, const Value& right, std::span<const Value> keys,
                          Budget& budget) {
  bool is_certain = true;
  for (const Value& key : keys) {
    budget.Spend(key.string().size() + 1);
    const Value* a = left.Find(key.string());
    const Value* b = right.Find(key.string());
    if (a == nullptr || b == nullptr) return false;
    budget.Spend(std::min(a->weight(), b->weight()) - kWeightPerValue);
    if (a->holds_unknown() || b->holds_unknown()) {
      is_certain = false;
    } else if (!Equal(*a, *b)) {
      return false;
    }
  }
  return is_certain ? std::optional(true) : std::nullopt;
}

Value Merge(const Value& left, const Value& right) {
  std::vector<Field> fields(left.fields().begin(), left.fields().end());
  fields.insert(fields.end(), right.fields().begin(), right.fields().end());
  return Value::Object(std::move(fields));
}

[[noreturn]] void RefuseGroupName(const Value& name, std::size_t index, const Value& key) {
  Misfit misfit(Failure(Code::kArgument, Compose("`array.group_by` needs a string under {}, not {}",
                                                 syntax::Cite(key.string()), TypeName(name)))
                    .At(0));
  misfit.path = {Value::Uint(index), key};
  throw std::move(misfit);
}

// Lists that are joined to themselves double, so past this many the rest are anything else.
constexpr std::size_t kMostOrigins = 256;

std::vector<Origin> JoinOrigins(std::span<const Value> lists) {
  std::vector<Origin> origins;
  const auto add = [&](const Value& part) {
    if (IsUnknown(part) && !part.origins().empty() && origins.size() + part.origins().size() < kMostOrigins) {
      origins.insert(origins.end(), part.origins().begin(), part.origins().end());
    } else if (origins.empty() || origins.back().owner != nullptr) {
      origins.emplace_back();
    }
  };
  for (const Value& list : lists) {
    if (!list.Is(Kind::kArray)) add(list);
    if (list.Is(Kind::kArray)) std::ranges::for_each(list.items(), add);
  }
  return origins;
}

}  // namespace

Value Coalesce(const Call& call) {
  std::optional<CommonType> candidates;  // Once an unknown may be the answer.
  for (const Value& value : call.arguments) {
    if (IsEmpty(value) && &value != &call.arguments.back()) continue;
    if (!candidates && !IsUnknown(value)) return value;
    if (!candidates) candidates.emplace();
    candidates->Add(value);
    if (!IsUnknown(value)) break;
  }
  return candidates ? Value::Unknown(candidates->type()) : Value();
}

Value Concat(const Call& call) {
  if (std::ranges::any_of(call.arguments, IsUnknown)) {
    CommonType elements;
    for (const Value& array : call.arguments) elements.AddMembers(array);
    return Value::Unknown(Type::List(elements.type()), JoinOrigins(call.arguments));
  }
  std::size_t weight = 0;
  std::size_t count = 0;
  for (const Value& array : call.arguments) {
    RequireWeight(weight += array.weight() - kWeightPerValue);
    count += array.items().size();
  }
  std::vector<Value> items;
  items.reserve(count);
  for (const Value& array : call.arguments)
    items.insert(items.end(), array.items().begin(), array.items().end());
  return Value::Array(std::move(items));
}

Value CombineMaps(const Call& call) {
  const Value& keys = call.arguments[2];
  if (!IsUnknown(keys) && keys.items().empty()) {
    throw Failure(Code::kArgument, "`array.combine_maps` needs at least one key to match on").At(2);
  }
  if (std::ranges::any_of(call.arguments, IsUnknown) || keys.holds_unknown()) return UnknownObjects();
  const bool keep_unmatched = call.arguments.size() > 3 && call.arguments[3].as_bool();
  std::vector<Value> combined;
  std::size_t weight = 0;
  for (const Value& left : call.arguments[0].items()) {
    for (const Value& right : call.arguments[1].items()) {
      if (IsUnknown(left) || IsUnknown(right)) return UnknownObjects();
      call.budget.Spend(kWeightPerValue / 4);
      const std::optional<bool> agree = Agree(*AsObject(left), *AsObject(right), keys.items(), call.budget);
      if (!agree) return UnknownObjects();
      if (!*agree && !keep_unmatched) continue;
      combined.push_back(*agree ? Merge(*AsObject(left), *AsObject(right)) : left);
      RequireWeight(weight += combined.back().weight());
    }
  }
  return Value::Array(std::move(combined));
}

Value GroupBy(const Call& call) {
  if (std::ranges::any_of(call.arguments, IsUnknown)) return UnknownObjects();
  const std::span<const Value> objects = call.arguments[0].items();
  const Value& key = call.arguments[1];
  std::vector<std::pair<std::string_view, std::vector<Value>>> groups;
  std::map<std::string_view, std::size_t> places;
  bool any_unknown = false;
  for (std::size_t index = 0; index < objects.size(); ++index) {
    const Value& object = objects[index];
    const Value* name = IsUnknown(object) ? nullptr : AsObject(object)->Find(key.string());
    if (name != nullptr && !MayBeString(*name)) RefuseGroupName(*name, index, key);
    any_unknown = any_unknown || IsUnknown(name != nullptr ? *name : object);
    if (any_unknown || (name == nullptr && call.arguments[2].as_bool())) continue;
    const auto [place, is_new] = places.try_emplace(name != nullptr ? name->string() : "", groups.size());
    if (is_new) groups.emplace_back(place->first, std::vector<Value>());
    groups[place->second].second.push_back(object);
  }
  if (any_unknown) return UnknownObjects();
  std::vector<Value> result;
  result.reserve(groups.size());
  for (auto& [name, items] : groups) {
    result.push_back(Value::Object({{std::string(key.string()), Value::String(std::string(name))},
                                    {"items", Value::Array(std::move(items))}}));
  }
  return Value::Array(std::move(result));
}

}  // namespace oxbow::eval::alloy::library
