// Objects have no order, so whatever lists their members does so by key.
#include <algorithm>
#include <array>

#include "eval/bloblang/library/rows.h"
#include "eval/bloblang/path.h"
#include "eval/text/writing.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

template <Value (*Present)(const Field&)>
Result ListFields(const Call& call) {
  ArrayBuilder list(call.target().fields().size());
  for (const Field* field : SortedFields(call.target())) {
    call.budget().Spend(field->key.size());
    list.Add(Present(*field));
  }
  return list.Finish();
}

Value KeyOf(const Field& field) { return Value::String(field.key); }
Value ValueOf(const Field& field) { return field.value; }

// Gathering with `*` can go through all of the target.
std::optional<Value> FollowArgument(const Call& call) {
  call.budget().Spend(call[0].weight() +
                      (call.String(0).find('*') != std::string_view::npos ? call.target().weight() : 0));
  return Follow(call.target(), SplitPath(call.String(0)));
}

Value InOneArray(const Call& call, const Value& first, std::span<const Value> rest) {
  ArrayBuilder all;
  all.Spread(first);
  for (const Value& value : rest) all.Spread(value);
  Value array = all.Finish();
  call.budget().Spend(array.items().size() * kWeightPerValue);
  return array;
}

// What becomes of the values of one key, unless they are objects.
enum class Collision : bool { kKeepsAll, kKeepsLast };

bool IsObject(const Value& value) { return value.Is(Kind::kObject); }

Value MergeObjects(const Call& call, std::span<const Value> values, Collision collision);

Value MergeValuesOfKey(const Call& call, std::span<const Value> values, Collision collision) {
  const auto objects = static_cast<std::size_t>(std::ranges::find_if_not(values, IsObject) - values.begin());
  Value first = objects > 1 ? MergeObjects(call, values.first(objects), collision) : values.front();
  const std::span<const Value> rest = values.subspan(std::max<std::size_t>(objects, 1));
  if (rest.empty()) return first;
  return collision == Collision::kKeepsLast ? rest.back() : InOneArray(call, first, rest);
}

// All at once, since merging many one by one would take quadratic time. What is no object is left out.
Value MergeObjects(const Call& call, std::span<const Value> values, Collision collision) {
  std::vector<const Field*> all;
  for (const Value& value : values) {
    if (!IsObject(value)) continue;
    for (const Field& field : value.fields()) {
      call.budget().Spend(kWeightPerValue + field.key.size());
      all.push_back(&field);
    }
  }
  std::ranges::stable_sort(all, {}, &Field::key);
  std::vector<Field> fields;
  std::vector<Value> of_key;
  for (std::size_t index = 0; index < all.size(); ++index) {
    of_key.push_back(all[index]->value);
    if (index + 1 < all.size() && all[index + 1]->key == all[index]->key) continue;
    fields.push_back({all[index]->key, MergeValuesOfKey(call, of_key, collision)});
    of_key.clear();
  }
  return Value::Object(std::move(fields));
}

template <Collision kCollision>
Result MergeWith(const Call& call) {
  if (call.target().Is(Kind::kArray)) return InOneArray(call, call.target(), call.arguments());
  if (!IsObject(call.target())) return Mismatch("an array or an object", call.target());
  return MergeObjects(call, std::array{call.target(), call[0]}, kCollision);
}

Result Squash(const Call& call) { return MergeObjects(call, call.target().items(), Collision::kKeepsAll); }

struct Collapser {
  void Walk(const Value& value, const std::string& path) {
    RequireWeight(weight += kWeightPerValue + path.size());
    const bool is_collection = value.Is(Kind::kArray) || value.Is(Kind::kObject);
    const std::string parent = path.empty() ? "" : path + '.';
    if (!is_collection || (keeps_empty && CountMembers(value) == 0)) {
      leaves.push_back({path, value});
    } else if (value.Is(Kind::kArray)) {
      for (std::size_t index = 0; const Value& item : value.items())
        Walk(item, parent + std::to_string(index++));
    } else {
      for (const Field& field : value.fields()) Walk(field.value, parent + field.key);
    }
  }

  bool keeps_empty;
  std::vector<Field> leaves;
  std::size_t weight = 0;
};

Result Collapse(const Call& call) {
  if (!call.target().Is(Kind::kArray) && !call.target().Is(Kind::kObject))
    return Mismatch("an array or an object", call.target());
  Collapser collapser{call.Bool(0)};
  collapser.Walk(call.target(), "");
  call.budget().Spend(collapser.weight);
  return Value::Object(std::move(collapser.leaves));
}

Result Explode(const Call& call) {
  const std::vector<std::string> path = SplitPath(call.String(0));
  const Value members = Follow(call.target(), path).value_or(Value());
  if (!members.Is(Kind::kArray) && !members.Is(Kind::kObject))
    return Mismatch(Compose("an array or an object at {}", syntax::Cite(call.String(0))), members);
  std::size_t weight = 0;
  const auto copy_with = [&](const Value& member) {
    Value copy = call.target();
    if (!SetAt(copy, path, member)) copy = call.target();  // A `*` cannot be assigned through.
    RequireWeight(weight += copy.weight());
    return copy;
  };
  if (members.Is(Kind::kArray)) {
    ArrayBuilder copies;
    for (const Value& item : members.items()) copies.Add(copy_with(item));
    return copies.Finish();
  }
  std::vector<Field> copies;
  for (const Field& field : members.fields()) copies.push_back({field.key, copy_with(field.value)});
  return Value::Object(std::move(copies));
}

using SplitPaths = std::vector<std::vector<std::string>>;

Result SplitArguments(const Call& call) {
  auto paths = std::make_shared<SplitPaths>();
  for (const Value& path : call.arguments()) paths->push_back(SplitPath(path.string()));
  return Prepared(std::move(paths));
}

// The fields that `paths` name, or all but those. A path that leads through any other value stops at it.
Value SelectFields(const Value& object, std::span<const Path> paths, bool keeps_named) {
  std::vector<Field> fields;
  for (const Field& field : object.fields()) {
    std::vector<Path> deeper;
    bool is_named = false;
    for (const Path path : paths) {
      if (path.front() != field.key) continue;
      if (path.size() > 1) deeper.push_back(path.subspan(1));
      is_named = is_named || path.size() == 1;
    }
    if (keeps_named ? !is_named && deeper.empty() : is_named) continue;
    const bool goes_deeper = !deeper.empty() && field.value.Is(Kind::kObject);
    fields.push_back({field.key, goes_deeper ? SelectFields(field.value, deeper, keeps_named) : field.value});
  }
  return Value::Object(std::move(fields));
}

template <bool kKeepsNamed>
Result SelectPaths(const Call& call) {
  const SplitPaths& paths = call.Prepared<SplitPaths>();
  return SelectFields(call.target(), std::vector<Path>(paths.begin(), paths.end()), kKeepsNamed);
}

constexpr Builtin kObjectRows[] = {
    {.name = "assign",
     .takes = {{{"with", kAny}}},
     .cost = Cost::kConstant,
     .summary = "Merges two objects at every depth; where both have a value, that of `with` wins. An array "
                "is joined to it.",
     .example = {R"(root = {"a": 1, "b": 1}.assign({"b": 2}))", R"({"a":1,"b":2})"},
     .run = MergeWith<Collision::kKeepsLast>},
    {.name = "collapse",
     .takes = {{{"include_empty", kBool, "false"}}},
     .summary = "A flat object, whose keys are the dotted paths to the values inside the target.",
     .example = {R"(root = {"a": {"b": [7]}}.collapse())", R"({"a.b.0":7})"},
     .run = Collapse},
    {.name = "exists",
     .takes = {{{"path", kString}}},
     .cost = Cost::kConstant,
     .summary = "Whether a dotted path leads to a value, even to null.",
     .example = {R"(root = {"a": {"b": null}}.exists("a.b"))", "true"},
     .run = [](const Call& call) -> Result { return Value::Bool(FollowArgument(call).has_value()); }},
    {.name = "explode",
     .target = kObject,
     .takes = {{{"path", kString}}},
     .summary =
         "A copy of the object for each member of the collection at `path`, with that member in its place.",
     .example = {R"(root = {"id": 1, "tag": ["a", "b"]}.explode("tag"))",
                 R"([{"id":1,"tag":"a"},{"id":1,"tag":"b"}])"},
     .run = Explode},
    {.name = "get",
     .takes = {{{"path", kString}}},
     .cost = Cost::kConstant,
     .summary = "What a dotted path leads to, or null. In a key, write a dot as `~1` and a tilde as `~0`.",
     .example = {R"(root = {"a": [{"b": 7}]}.get("a.0.b"))", "7"},
     .run = [](const Call& call) -> Result { return FollowArgument(call).value_or(Value()); }},
    {.name = "key_values",
     .target = kObject,
     .cost = Cost::kShallow,
     .summary = "Each member as an object with its `key` and `value`.",
     .example = {R"(root = {"a": 1}.key_values())", R"([{"key":"a","value":1}])"},
     .run = ListFields<KeyAndValue>},
    {.name = "keys",
     .target = kObject,
     .cost = Cost::kShallow,
     .summary = "The keys, sorted.",
     .example = {R"(root = {"b": 1, "a": 2}.keys())", R"(["a","b"])"},
     .run = ListFields<KeyOf>},
    {.name = "merge",
     .takes = {{{"with", kAny}}},
     .cost = Cost::kConstant,
     .summary = "As `assign`, but where both have a value, an array keeps the two.",
     .example = {R"(root = {"a": 1, "b": 1}.merge({"b": 2}))", R"({"a":1,"b":[1,2]})"},
     .run = MergeWith<Collision::kKeepsAll>},
    {.name = "squash",
     .target = kArray,
     .cost = Cost::kShallow,
     .summary = "Merges all the objects of an array, as `merge` does.",
     .example = {R"(root = [{"a": 1}, {"a": 2, "b": 3}].squash())", R"({"a":[1,2],"b":3})"},
     .run = Squash},
    {.name = "values",
     .target = kObject,
     .cost = Cost::kShallow,
     .summary = "The values, in the order of their keys.",
     .example = {R"(root = {"b": 1, "a": 2}.values())", "[2,1]"},
     .run = ListFields<ValueOf>},
    {.name = "with",
     .target = kObject,
     .takes = {{AnyNumberOf("paths", kString)}},
     .summary = "Only what these dotted paths name.",
     .example = {R"(root = {"a": {"x": 1, "y": 2}, "b": 3}.with("a.x"))", R"({"a":{"x":1}})"},
     .prepare = SplitArguments,
     .run = SelectPaths<true>},
    {.name = "without",
     .target = kObject,
     .takes = {{AnyNumberOf("paths", kString)}},
     .summary = "All but what these dotted paths name.",
     .example = {R"(root = {"a": {"x": 1, "y": 2}, "b": 3}.without("a.x", "b"))", R"({"a":{"y":2}})"},
     .prepare = SplitArguments,
     .run = SelectPaths<false>},
};

}  // namespace

std::span<const Builtin> ObjectRows() { return kObjectRows; }

}  // namespace oxbow::eval::bloblang::library
