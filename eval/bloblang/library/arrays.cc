// Building arrays and looking into them. Some rows also take text or an object.
#include <algorithm>

#include "eval/bloblang/comparison.h"
#include "eval/bloblang/library/rows.h"
#include "eval/bloblang/path.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/sizes.h"

namespace oxbow::eval::bloblang::library {
namespace {

Result AppendItems(const Call& call) {
  ArrayBuilder array(call.target().items().size() + call.arguments().size());
  array.Spread(call.target());
  for (const Value& item : call.arguments()) array.Add(item);
  return array.Finish();
}

Result Concatenate(const Call& call) {
  ArrayBuilder array;
  array.Spread(call.target());
  for (const Value& other : call.arguments()) array.Spread(other);
  return array.Finish();
}

bool IsWanted(const Call& call, const Value& member) {
  call.budget().Spend(std::min(call[0].weight(), member.weight()));
  return Alike(call[0], member);
}

Result Contains(const Call& call) {
  const Value& target = call.target();
  if (target.is_text()) {
    call.budget().Spend(call[0].weight());
    return Value::Bool(FindText(target.string(), ToText(call[0])) != std::string_view::npos);
  }
  const auto is_wanted = [&](const Value& member) { return IsWanted(call, member); };
  if (target.Is(Kind::kArray)) return Value::Bool(std::ranges::any_of(target.items(), is_wanted));
  if (target.Is(Kind::kObject))
    return Value::Bool(std::ranges::any_of(target.fields(), is_wanted, &Field::value));
  return Mismatch("a string, an array or an object", target);
}

Result Enumerate(const Call& call) {
  ArrayBuilder pairs(call.target().items().size());
  for (std::size_t index = 0; const Value& item : call.target().items())
    pairs.Add(ObjectOf({"index", IntegerOf(index++)}, {"value", item}));
  return pairs.Finish();
}

Result FindItem(const Call& call) {
  const std::span<const Value> items = call.target().items();
  const auto found = std::ranges::find_if(items, [&](const Value& item) { return IsWanted(call, item); });
  return Value::Int(found == items.end() ? -1 : found - items.begin());
}

Result FindItems(const Call& call) {
  ArrayBuilder indices;
  for (std::size_t index = 0; index < call.target().items().size(); ++index) {
    if (IsWanted(call, call.target().items()[index])) indices.Add(IntegerOf(index));
  }
  return indices.Finish();
}

Result FlattenOnce(const Call& call) {
  ArrayBuilder array;
  for (const Value& item : call.target().items()) array.Spread(item);
  return array.Finish();
}

std::int64_t LengthOf(const Value& value) {
  return static_cast<std::int64_t>(value.is_text() ? value.string().size() : CountMembers(value));
}

Result Length(const Call& call) {
  const Value& target = call.target();
  if (target.is_text() || target.Is(Kind::kArray) || target.Is(Kind::kObject))
    return Value::Int(LengthOf(target));
  return Mismatch("a string, an array or an object", target);
}

Result ItemAt(const Call& call) {
  const Value& target = call.target();
  if (!target.Is(Kind::kArray) && !target.Is(Kind::kBytes)) return Mismatch("an array or bytes", target);
  const std::int64_t length = LengthOf(target);
  const std::int64_t index = call.Integer(0);
  if (index < -length || index >= length)
    return Fail(Compose("the index {} is out of range for the length {}", index, length));
  const auto at = static_cast<std::size_t>(index < 0 ? index + length : index);
  return target.Is(Kind::kArray) ? target.items()[at]
                                 : Value::Int(static_cast<unsigned char>(target.string()[at]));
}

Result CheckSliceBounds(const Call& call) {
  if (!call.Has(1) || call.Integer(1) <= 0 || call.Integer(0) < call.Integer(1)) return Value();
  return Fail(
      Compose("the slice's start, {}, must be less than its end, {}", call.Integer(0), call.Integer(1)));
}

Result Slice(const Call& call) {
  const Value& target = call.target();
  if (!target.is_text() && !target.Is(Kind::kArray)) return Mismatch("a string or an array", target);
  const std::int64_t length = LengthOf(target);
  const auto from_start = [&](std::int64_t bound) {
    return bound < 0 ? std::max<std::int64_t>(bound + length, 0) : bound;
  };
  const std::int64_t low = from_start(call.Integer(0));
  const std::int64_t high = call.Has(1) ? std::min(from_start(call.Integer(1)), length) : length;
  if (low > high) return Fail(Compose("the slice's start, {}, is past its end, {}", low, high));
  const auto start = static_cast<std::size_t>(low);
  const auto count = static_cast<std::size_t>(high - low);
  call.budget().Spend(count * (target.is_text() ? 1 : kWeightPerValue));
  if (target.is_text()) return TextLikeTarget(call, std::string(target.string().substr(start, count)));
  const std::span<const Value> items = target.items().subspan(start, count);
  return Value::Array({items.begin(), items.end()});
}

Result CheckRange(const Call& call) {
  if (call.Integer(2) == 0) return Fail("the step cannot be 0");
  if (call.Integer(2) > 0 && call.Integer(0) >= call.Integer(1))
    return Fail("with a positive step, `start` must be less than `stop`");
  if (call.Integer(2) < 0 && call.Integer(0) < call.Integer(1))
    return Fail("with a negative step, `start` cannot be less than `stop`");
  return Value();
}

// Unsigned, since the distance between two integers need not fit one.
Result MakeRange(const Call& call) {
  const auto bits = [&](std::size_t argument) { return static_cast<std::uint64_t>(call.Integer(argument)); };
  const std::uint64_t count =
      call.Integer(2) > 0 ? (bits(1) - bits(0)) / bits(2) : (bits(0) - bits(1)) / (0 - bits(2));
  if (count > kMaxWeight / kWeightPerValue) RefuseWeight();
  ArrayBuilder numbers(static_cast<std::size_t>(count));
  for (std::uint64_t index = 0; index < count; ++index)
    numbers.Add(Value::Int(static_cast<std::int64_t>(bits(0) + index * bits(2))));
  return numbers.Finish();
}

Result MakeZeroBytes(const Call& call) {
  if (call.Integer(0) < 0) return Fail("the length cannot be negative");
  RequireWeight(syntax::CappedSize(call.Integer(0)));
  return Value::Bytes(std::string(static_cast<std::size_t>(call.Integer(0)), 0));
}

Result Zip(const Call& call) {
  const std::size_t length = call.target().items().size();
  if (call.arguments().empty()) return Fail("`zip` needs at least one other array");
  for (const Value& other : call.arguments()) {
    if (other.items().size() != length)
      return Fail(Compose("the arrays' lengths differ: {} and {}", length, other.items().size()));
  }
  ArrayBuilder rows(length);
  for (std::size_t index = 0; index < length; ++index) {
    std::vector<Value> row = {call.target().items()[index]};
    for (const Value& other : call.arguments()) row.push_back(other.items()[index]);
    rows.Add(Value::Array(std::move(row)));
  }
  return rows.Finish();
}

constexpr Builtin kArrayRows[] = {
    {.name = "append",
     .target = kArray,
     .takes = {{AnyNumberOf("items", kAny)}},
     .cost = Cost::kShallow,
     .summary = "The array with more items at its end.",
     .example = {"root = [1].append(2, [3])", "[1,2,[3]]"},
     .run = AppendItems},
    {.name = "bytes",
     .form = Form::kFunction,
     .takes = {{{"length", kInteger}}},
     .summary = "That many zero bytes.",
     .example = {R"(root = bytes(2).encode("hex"))", R"("0000")"},
     .run = MakeZeroBytes},
    {.name = "concat",
     .target = kArray,
     .takes = {{AnyNumberOf("arrays", kArray)}},
     .cost = Cost::kShallow,
     .summary = "The array, followed by the items of others.",
     .example = {"root = [1].concat([2], [3])", "[1,2,3]"},
     .run = Concatenate},
    {.name = "contains",
     .takes = {{{"value", kAny}}},
     .cost = Cost::kShallow,
     .summary = "Whether an array or an object has that value, or a text has that part.",
     .example = {R"(root = [[1, 2].contains(2), "team".contains("I")])", "[true,false]"},
     .run = Contains},
    {.name = "enumerated",
     .target = kArray,
     .cost = Cost::kShallow,
     .summary = "Each item as an object with its `index` and `value`.",
     .example = {R"(root = ["a"].enumerated())", R"([{"index":0,"value":"a"}])"},
     .run = Enumerate},
    {.name = "find",
     .target = kArray,
     .takes = {{{"value", kAny}}},
     .cost = Cost::kShallow,
     .summary = "The index of the first item that equals `value`, or -1.",
     .example = {R"(root = ["a", "b"].find("b"))", "1"},
     .run = FindItem},
    {.name = "find_all",
     .target = kArray,
     .takes = {{{"value", kAny}}},
     .cost = Cost::kShallow,
     .summary = "The index of each item that equals `value`.",
     .example = {"root = [7, 0, 7].find_all(7)", "[0,2]"},
     .run = FindItems},
    {.name = "flatten",
     .target = kArray,
     .cost = Cost::kShallow,
     .summary = "Replaces each array inside the array with its items, one level deep.",
     .example = {"root = [1, [2, [3]]].flatten()", "[1,2,[3]]"},
     .run = FlattenOnce},
    {.name = "index",
     .takes = {{{"index", kInteger}}},
     .cost = Cost::kConstant,
     .summary = "An item of an array, or one of some bytes. A negative index counts from the end.",
     .example = {R"(root = ["a", "b", "c"].index(-1))", R"("c")"},
     .run = ItemAt},
    {.name = "length",
     .cost = Cost::kConstant,
     .summary = "The number of bytes in a text, or of members in an array or an object.",
     .example = {R"(root = ["é".length(), [1, 2, 3].length()])", "[2,3]"},
     .run = Length},
    {.name = "range",
     .form = Form::kFunction,
     .takes = {{{"start", kInteger}, {"stop", kInteger}, {"step", kInteger, "1"}}},
     .cost = Cost::kShallow,
     .summary = "The integers from `start` towards `stop`: one for each whole step that fits between them.",
     .example = {"root = [range(0, 3), range(0, 25, 10)]", "[[0,1,2],[0,10]]"},
     .prepare = CheckRange,
     .run = MakeRange},
    {.name = "slice",
     .takes = {{{"low", kInteger}, Optional("high", kInteger)}},
     .cost = Cost::kConstant,
     .summary = "The items or bytes from `low` up to, and not including, `high`. A negative bound counts "
                "from the end.",
     .example = {R"(root = ["abcdef".slice(1, 3), [1, 2, 3].slice(-1)])", R"(["bc",[3]])"},
     .prepare = CheckSliceBounds,
     .run = Slice},
    {.name = "zip",
     .target = kArray,
     .takes = {{AnyNumberOf("arrays", kArray)}},
     .summary = "For each index, the items that these arrays have there. Their lengths must be equal.",
     .example = {R"(root = ["a", "b"].zip([1, 2]))", R"([["a",1],["b",2]])"},
     .run = Zip},
};

}  // namespace

std::span<const Builtin> ArrayRows() { return kArrayRows; }

}  // namespace oxbow::eval::bloblang::library
