#include "eval/alloy/access.h"

#include <algorithm>
#include <cmath>

#include "eval/alloy/inference.h"
#include "eval/alloy/misnomers.h"
#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Cite;
using syntax::Code;

Value UnknownMemberOf(const Value& collection) {
  CommonType members;
  members.AddMembers(collection);
  return Value::Unknown(members.type());
}

std::string SuggestField(const Value& object, std::string_view name) {
  constexpr std::size_t kMostCompared = 1000;
  constexpr std::size_t kMostListed = 8;
  std::vector<std::string_view> keys;
  for (const Field& field : object.fields().first(std::min(object.fields().size(), kMostCompared))) {
    keys.emplace_back(field.key);
  }
  if (const auto nearest = syntax::NearestName(name, keys))
    return Compose("did you mean {}?", Cite(*nearest));
  if (keys.empty() || keys.size() > kMostListed)
    return "a field in brackets, `[\"name\"]`, is null if missing";
  std::string listed;
  for (const std::string_view key : keys) listed += (listed.empty() ? "it has " : ", ") + Cite(key);
  return listed;
}

// `value` is no object.
std::string AdviseOnMember(const Value& value, std::string_view name) {
  if (value.Is(Kind::kFunction))
    return "call it, as in " + Cite(Compose("{}(\"{}\")", value.function().name, name));
  if (const Builtin* function = FunctionKnownAs(name))
    return Compose("values have no methods: pass it to `{}`", function->name);
  return MayBeArray(value) ? "pick an element first, as in `[0]`" : "";
}

Value Element(std::span<const Value> items, const Value& index, std::vector<Surprise>& surprises) {
  const double position = std::trunc(index.as_double());
  if (std::isnan(position) || position < 0 || position >= static_cast<double>(items.size())) {
    throw Failure(Code::kIndex,
                  Compose("index {} is outside an array of length {}", Print(index), items.size()),
                  items.empty() ? "" : Compose("indexes go from 0 to {}", items.size() - 1))
        .At(1);
  }
  const auto whole = static_cast<std::size_t>(position);
  if (position != index.as_double()) {
    surprises.push_back(
        {Code::kFraction,
         Compose("Alloy drops the fraction of the index {}, and takes element {}", Print(index), whole),
         "index with a whole number"});
  }
  return items[whole];
}

}  // namespace

Value AccessMember(const Value& object, std::string_view name) {
  if (!MayBeObject(object)) {
    throw Failure(Code::kType, Compose("the field {} needs an object, not {}", Cite(name), TypeName(object)),
                  AdviseOnMember(object, name))
        .At(0);
  }
  if (object.Is(Kind::kUnknown)) return UnknownMemberOf(object);
  const Value& fields = *AsObject(object);
  if (const Value* found = fields.Find(name)) return *found;
  throw Failure(Code::kField, Compose("this object has no field {}", Cite(name)), SuggestField(fields, name))
      .At(1);
}

Value AccessIndex(const Value& collection, const Value& index, std::vector<Surprise>& surprises) {
  const bool array = MayBeArray(collection);
  const bool object = MayBeObject(collection);
  if (!array && !object) {
    throw Failure(Code::kType, Compose("`[]` needs an array or an object, not {}", TypeName(collection)),
                  collection.Is(Kind::kFunction) ? "call it with parentheses" : "")
        .At(0);
  }
  if (!(array && MayBeNumber(index)) && !(object && MayBeString(index))) {
    const char* wanted = !object ? "a number" : !array ? "a string" : "a number or a string";
    throw Failure(Code::kType, Compose("the index of {} must be {}, not {}", TypeName(collection), wanted,
                                       TypeName(index)))
        .At(1);
  }
  if (collection.Is(Kind::kUnknown) || index.Is(Kind::kUnknown)) return UnknownMemberOf(collection);
  if (array) return Element(collection.items(), index, surprises);
  const Value* found = AsObject(collection)->Find(index.string());
  return found != nullptr ? *found : Value();
}

}  // namespace oxbow::eval::alloy
