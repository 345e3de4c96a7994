// Sprig's functions on lists and dicts.
#include <algorithm>

#include "inner/go_template/functions/rows.h"
#include "inner/go_values.h"
#include "syntax/compose.h"
#include "syntax/sizes.h"

namespace oxbow::inner::go_template {
namespace {

bool IsAmong(const Value& value, std::span<const Value> items, In in) {
  in.budget.Spend(syntax::CappedProduct(items.size(), value.weight()));
  return std::ranges::any_of(items, [&](const Value& item) { return IsDeeplyEqual(item, value); });
}

// `keeps` is given an item, and those kept so far.
template <typename Keeps>
Value ItemsThat(In in, Keeps keeps) {
  Value kept = Value::Array({});
  for (const Value& item : in.List(0)) {
    if (keeps(item, kept.items())) kept.Append(item);
  }
  return kept;
}

Value NewList(In in) { return ListOf(in.arguments); }
Value First(In in) { return in.List(0).empty() ? Value() : in.List(0).front(); }
Value Last(In in) { return in.List(0).empty() ? Value() : in.List(0).back(); }
Value Rest(In in) { return in.List(0).empty() ? in[0] : ListOf(in.List(0).subspan(1)); }
Value Initial(In in) { return in.List(0).empty() ? in[0] : ListOf(in.List(0).first(in.List(0).size() - 1)); }
Value Reversed(In in) { return Value::Array({in.List(0).rbegin(), in.List(0).rend()}); }
Value Has(In in) { return Value::Bool(!in[1].Is(Kind::kNull) && IsAmong(in[0], in.List(1), in)); }
Value Compact(In in) {
  return ItemsThat(in, [](const Value& item, auto) { return IsTrue(item); });
}
Value Unique(In in) {
  return ItemsThat(in, [&](const Value& item, auto kept) { return !IsAmong(item, kept, in); });
}
Value Without(In in) {
  return ItemsThat(in, [&](const Value& item, auto) { return !IsAmong(item, in.arguments.subspan(1), in); });
}

Value Appended(In in) {
  Value list = ListOf(in.List(0));
  list.Append(in[1]);
  return list;
}

Value Prepended(In in) {
  Value list = Value::Array({in[1]});
  for (const Value& item : in.List(0)) list.Append(item);
  return list;
}

Value Concatenated(In in) {
  Value list = Value::Array({});
  for (std::size_t at = 0; at < in.size(); ++at) {
    for (const Value& item : in.List(at)) list.Append(item);
  }
  return list;
}

// It hides Go's own `slice`, so it takes no string.
Value Slice(In in) {
  const std::span<const Value> items = in.List(0);
  if (items.empty()) return {};
  const std::size_t start = in.size() > 1 ? AtMost(LenientInt(in[1])) : 0;
  const std::size_t end = in.size() > 2 ? AtMost(LenientInt(in[2])) : items.size();
  if (start > end || end > items.size()) Fail("the bounds of `slice` are out of range");
  return ListOf(items.subspan(start, end - start));
}

Value Chunks(In in) {
  if (in.Int(0) < 1) Fail("the size of a chunk must be at least 1");
  Value chunks = Value::Array({});
  for (std::span<const Value> rest = in.List(1); !rest.empty();) {
    const std::size_t size = std::min(AtMost(in.Int(0)), rest.size());
    chunks.Append(ListOf(rest.first(size)));
    rest = rest.subspan(size);
  }
  return chunks;
}

Value NewDict(In in) {
  std::vector<eval::Field> fields;
  for (std::size_t at = 0; at < in.size(); at += 2)
    fields.push_back({TextOf(in[at]), at + 1 < in.size() ? in[at + 1] : Text("")});
  return Value::Object(std::move(fields));
}

// Go gives them in any order.
template <bool kKeys>
Value Members(In in) {
  Value members = Value::Array({});
  for (const Value& dict : in.arguments) {
    for (const eval::Field& field : dict.fields()) members.Append(kKeys ? Text(field.key) : field.value);
  }
  return members;
}

template <bool kNamed>
Value Select(In in) {
  std::vector<eval::Field> fields;
  for (const eval::Field& field : in[0].fields()) {
    if (IsAmong(Text(field.key), in.arguments.subspan(1), in) == kNamed) fields.push_back(field);
  }
  return Value::Object(std::move(fields));
}

Value Pluck(In in) {
  Value found = Value::Array({});
  for (const Value& dict : in.arguments.subspan(1)) {
    if (const Value* value = dict.Find(in.Text(0))) found.Append(*value);
  }
  return found;
}

// Keys, a fallback, then the dict.
Value Dig(In in) {
  const Value* value = &in.arguments.back();
  for (const Value& key : in.arguments.first(in.size() - 2)) {
    if (!value->Is(Kind::kObject) || !key.Is(Kind::kString))
      Fail(Compose("`dig` cannot look for {} in {}", Describe(key), Describe(*value)));
    if ((value = value->Find(key.string())) == nullptr) return in[in.size() - 2];
  }
  return *value;
}

constexpr Function kCollectionFunctions[] = {
    {"list", "a*", NewList},
    {"tuple", "a*", NewList},
    {"first", "a", First},
    {"mustFirst", "a", First},
    {"last", "a", Last},
    {"mustLast", "a", Last},
    {"rest", "a", Rest},
    {"mustRest", "a", Rest},
    {"initial", "a", Initial},
    {"mustInitial", "a", Initial},
    {"append", "aa", Appended},
    {"mustAppend", "aa", Appended},
    {"push", "aa", Appended},
    {"mustPush", "aa", Appended},
    {"prepend", "aa", Prepended},
    {"mustPrepend", "aa", Prepended},
    {"reverse", "a", Reversed},
    {"mustReverse", "a", Reversed},
    {"uniq", "a", Unique},
    {"mustUniq", "a", Unique},
    {"without", "aa*", Without},
    {"mustWithout", "aa*", Without},
    {"has", "aa", Has},
    {"mustHas", "aa", Has},
    {"compact", "a", Compact},
    {"mustCompact", "a", Compact},
    {"slice", "aa*", Slice},
    {"mustSlice", "aa*", Slice},
    {"chunk", "ia", Chunks},
    {"mustChunk", "ia", Chunks},
    {"concat", "a*", Concatenated},
    {"dict", "a*", NewDict},
    {"get", "ds",
     [](In in) { return in[0].Find(in.Text(1)) == nullptr ? Text("") : *in[0].Find(in.Text(1)); }},
    {"hasKey", "ds", [](In in) { return Value::Bool(in[0].Find(in.Text(1)) != nullptr); }},
    {"keys", "d*", Members<true>},
    {"values", "d", Members<false>},
    {"pick", "ds*", Select<true>},
    {"omit", "ds*", Select<false>},
    {"pluck", "sd*", Pluck},
    {"dig", "aaaa*", Dig},
    {"deepCopy", "a", [](In in) { return in[0]; }},
    {"mustDeepCopy", "a", [](In in) { return in[0]; }},
};

}  // namespace

std::span<const Function> CollectionFunctions() { return kCollectionFunctions; }

}  // namespace oxbow::inner::go_template
