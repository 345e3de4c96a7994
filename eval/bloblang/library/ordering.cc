// Rows that compare the items of an array with each other. Numbers are compared as floats.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "eval/bloblang/library/rows.h"

namespace oxbow::eval::bloblang::library {
namespace {

// A stable merge sort. The standard ones may run out of bounds if `before` contradicts itself, as a user's
// can. Runs of 12 are sorted by insertion, which gives short arrays Go's order even then.
template <typename Before>
Value SortedItems(std::span<const Value> items, Before before) {
  constexpr std::size_t kRun = 12;
  std::vector<std::size_t> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (std::size_t at = next; at % kRun != 0 && before(order[at], order[at - 1]); --at)
      std::swap(order[at], order[at - 1]);
  }
  std::vector<std::size_t> merged(order.size());
  for (std::size_t run = kRun; run < order.size(); run *= 2, order.swap(merged)) {
    const auto place = [&](std::size_t index) { return order.data() + std::min(index, order.size()); };
    for (std::size_t at = 0; at < order.size(); at += 2 * run)
      std::merge(place(at), place(at + run), place(at + run), place(at + 2 * run), merged.data() + at,
                 before);
  }
  ArrayBuilder sorted(order.size());
  for (const std::size_t index : order) sorted.Add(items[index]);
  return sorted.Finish();
}

Result SortByKeys(const Call& call, const Value& key_array) {
  const std::span<const Value> keys = key_array.items();
  const bool has_numbers = keys.front().is_number();
  for (const Value& key : keys) {
    if (has_numbers ? !key.is_number() : !key.is_text())
      return Mismatch("only numbers or only strings to sort by", key);
  }
  call.budget().Spend(key_array.weight());
  return SortedItems(call.target().items(), [&](std::size_t left, std::size_t right) {
    return has_numbers ? keys[left].as_double() < keys[right].as_double()
                       : keys[left].string() < keys[right].string();
  });
}

// What the query gives for each item or, if it was left out, the items.
Result KeysOfItems(const Call& call) {
  if (!call.Has(0)) return call.target();
  ArrayBuilder keys(call.target().items().size());
  for (const Value& item : call.target().items()) {
    Result key = call.Query(0, item);
    if (!key) return key;
    keys.Add(*std::move(key));
  }
  return keys.Finish();
}

Result SortByQuery(const Call& call) {
  if (call.target().items().size() < 2) return call.target();
  Result keys = KeysOfItems(call);
  return keys ? SortByKeys(call, *keys) : keys;
}

Result SortByComparison(const Call& call) {
  if (!call.Has(0)) return SortByQuery(call);
  const std::span<const Value> items = call.target().items();
  Result answer = Value();
  Value sorted = SortedItems(items, [&](std::size_t left, std::size_t right) {
    if (answer) answer = call.Query(0, ObjectOf({"left", items[left]}, {"right", items[right]}));
    if (answer && !answer->Is(Kind::kBool)) answer = Mismatch("a bool from the comparison", *answer);
    return answer && answer->as_bool();
  });
  return answer ? sorted : answer;
}

Result DropDuplicates(const Call& call) {
  Result keys = KeysOfItems(call);
  if (!keys) return keys;
  call.budget().Spend(keys->weight());
  std::set<double> numbers;
  std::set<std::string> texts;
  ArrayBuilder kept;
  for (std::size_t index = 0; index < keys->items().size(); ++index) {
    const Value& key = keys->items()[index];
    if (!key.is_number() && !key.is_text() && !key.Is(Kind::kTimestamp))
      return Mismatch("only numbers and strings to compare", key);
    if (key.is_number() ? std::isnan(key.as_double()) || numbers.insert(key.as_double()).second
                        : texts.insert(ToText(key)).second)
      kept.Add(call.target().items()[index]);
  }
  return kept.Finish();
}

constexpr Builtin kOrderRows[] = {
    {.name = "sort",
     .target = kArray,
     .takes = {{Optional("compare", kQuery)}},
     .cost = Cost::kShallow,
     .summary = "Sorts numbers or strings. With `compare`, which says whether `left` goes before `right`, "
                "sorts anything.",
     .example = {"root = [[3, 1, 2].sort(), [3, 1, 2].sort(pair -> pair.left > pair.right)]",
                 "[[1,2,3],[3,2,1]]"},
     .run = SortByComparison},
    {.name = "sort_by",
     .target = kArray,
     .takes = {{{"query", kQuery}}},
     .cost = Cost::kShallow,
     .summary =
         "Sorts by the number or string that `query` gives for each item. Equal items keep their order.",
     .example = {R"(root = ["ccc", "a", "bb"].sort_by(word -> word.length()))", R"(["a","bb","ccc"])"},
     .run = SortByQuery},
    {.name = "unique",
     .target = kArray,
     .takes = {{Optional("emit", kQuery)}},
     .cost = Cost::kShallow,
     .summary = "Keeps the first of equal numbers or strings, or of items for which `emit` gives equal ones.",
     .example = {R"(root = ["a", "B", "A"].unique(word -> word.lowercase()))", R"(["a","B"])"},
     .run = DropDuplicates},
};

}  // namespace

std::span<const Builtin> OrderRows() { return kOrderRows; }

}  // namespace oxbow::eval::bloblang::library
