// Rows that evaluate a query for each member of a collection.
#include "eval/bloblang/library/rows.h"

namespace oxbow::eval::bloblang::library {
namespace {

Result TestItem(const Call& call, const Value& item) {
  Result answer = call.Query(0, item);
  return !answer || answer->Is(Kind::kBool) ? answer : Mismatch("a bool from the query", *answer);
}

// The index of the first item for which the query gives `wanted`, or -1.
Result FirstWhere(const Call& call, bool wanted) {
  for (std::size_t index = 0; index < call.target().items().size(); ++index) {
    Result answer = TestItem(call, call.target().items()[index]);
    if (!answer) return answer;
    if (answer->as_bool() == wanted) return IntegerOf(index);
  }
  return Value::Int(-1);
}

Result HoldsForAll(const Call& call) {
  Result exception = FirstWhere(call, false);
  return exception ? Value::Bool(exception->as_int() < 0 && !call.target().items().empty()) : exception;
}

Result HoldsForAny(const Call& call) {
  Result witness = FirstWhere(call, true);
  return witness ? Value::Bool(witness->as_int() >= 0) : witness;
}

Result AllWhere(const Call& call) {
  ArrayBuilder indices;
  for (std::size_t index = 0; index < call.target().items().size(); ++index) {
    Result answer = TestItem(call, call.target().items()[index]);
    if (!answer) return answer;
    if (answer->as_bool()) indices.Add(IntegerOf(index));
  }
  return indices.Finish();
}

// Each makes a member's new value from the query's answer and its old one, and gives false to drop it.
bool KeepIfTrue(Value& answer, const Value& member) {
  if (!answer.Is(Kind::kBool) || !answer.as_bool()) return false;
  answer = member;
  return true;
}

bool TakeAnswer(Value& answer, const Value& member) {
  if (answer.Is(Kind::kDelete)) return false;
  if (answer.Is(Kind::kNothing)) answer = member;
  return true;
}

template <bool (*Decide)(Value&, const Value&)>
Result RebuildMembers(const Call& call) {
  const Value& target = call.target();
  if (target.Is(Kind::kArray)) {
    ArrayBuilder items(target.items().size());
    for (const Value& item : target.items()) {
      Result answer = call.Query(0, item);
      if (!answer) return answer;
      if (Value kept = *std::move(answer); Decide(kept, item)) items.Add(std::move(kept));
    }
    return items.Finish();
  }
  if (!target.Is(Kind::kObject)) return Mismatch("an array or an object", target);
  std::vector<Field> fields;
  for (const Field& field : target.fields()) {
    call.budget().Spend(field.key.size());
    Result answer = call.Query(0, KeyAndValue(field));
    if (!answer) return answer;
    if (Value kept = *std::move(answer); Decide(kept, field.value))
      fields.push_back({field.key, std::move(kept)});
  }
  return Value::Object(std::move(fields));
}

Result RenameKeys(const Call& call) {
  std::vector<Field> fields;
  for (const Field& field : call.target().fields()) {
    Result answer = call.Query(0, Value::String(field.key));
    if (!answer) return answer;
    if (!answer->Is(Kind::kString) && !answer->Is(Kind::kNothing))
      return Mismatch("a string from the query", *answer);
    call.budget().Spend(field.key.size() + answer->weight());
    fields.push_back({answer->Is(Kind::kString) ? std::string(answer->string()) : field.key, field.value});
  }
  return Value::Object(std::move(fields));
}

Result FoldItems(const Call& call) {
  Result tally = call[0];
  for (const Value& item : call.target().items()) {
    tally = call.Query(1, ObjectOf({"tally", *std::move(tally)}, {"value", item}));
    if (!tally) break;
  }
  return tally;
}

constexpr Builtin kQueryRows[] = {
    {.name = "all",
     .target = kArray,
     .takes = {{{"test", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "Whether `test` is true of every item. False for an empty array.",
     .example = {"root = [2, 4].all(n -> n % 2 == 0)", "true"},
     .run = HoldsForAll},
    {.name = "any",
     .target = kArray,
     .takes = {{{"test", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "Whether `test` is true of some item.",
     .example = {"root = [2, 4].any(n -> n > 5)", "false"},
     .run = HoldsForAny},
    {.name = "filter",
     .takes = {{{"test", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "The members of which `test` is true. Of an object, it sees each `key` and `value`.",
     .example = {"root = [1, 5, 9].filter(n -> n > 3)", "[5,9]"},
     .run = RebuildMembers<KeepIfTrue>},
    {.name = "find_all_by",
     .target = kArray,
     .takes = {{{"query", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "The index of each item of which `query` is true.",
     .example = {"root = [1, 5, 9].find_all_by(n -> n > 3)", "[1,2]"},
     .run = AllWhere},
    {.name = "find_by",
     .target = kArray,
     .takes = {{{"query", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "The index of the first item of which `query` is true, or -1.",
     .example = {"root = [1, 5, 9].find_by(n -> n > 3)", "1"},
     .run = [](const Call& call) -> Result { return FirstWhere(call, true); }},
    {.name = "fold",
     .target = kArray,
     .takes = {{{"initial", kAny}, {"query", kQuery}}},
     .cost = Cost::kShallow,
     .summary =
         "Carries a `tally` through the array. The query sees it and each `value`, and gives the next tally.",
     .example = {"root = [2, 3, 4].fold(1, step -> step.tally * step.value)", "24"},
     .run = FoldItems},
    {.name = "map_each",
     .takes = {{{"query", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "Replaces each member with what `query` gives; `deleted()` drops it. Of an object, it sees "
                "each `key` and `value`.",
     .example = {"root = [1, 2].map_each(n -> n * 10)", "[10,20]"},
     .run = RebuildMembers<TakeAnswer>},
    {.name = "map_each_key",
     .target = kObject,
     .takes = {{{"query", kQuery}}},
     .cost = Cost::kShallow,
     .summary = "Replaces each key of an object with the string that `query` gives.",
     .example = {R"(root = {"id": 1}.map_each_key(key -> "old_" + key))", R"({"old_id":1})"},
     .run = RenameKeys},
};

}  // namespace

std::span<const Builtin> QueryRows() { return kQueryRows; }

}  // namespace oxbow::eval::bloblang::library
