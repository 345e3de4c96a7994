#include "inner/jmespath/functions.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/text/number_literals.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "inner/go_values.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::inner::jmespath {
namespace {

using eval::Kind;
using eval::Value;
using In = const Arguments&;

Value Text(std::string_view text) { return Value::String(std::string(text)); }
Value Count(std::size_t count) { return Value::Float(static_cast<double>(count)); }

bool AllAre(Kind kind, const Value& array) {
  return array.Is(Kind::kArray) &&
         std::ranges::all_of(array.items(), [&](const Value& item) { return item.Is(kind); });
}

bool HasType(const Value& value, char type) {
  constexpr std::string_view kLetters = "nsao";
  constexpr Kind kKinds[] = {Kind::kFloat, Kind::kString, Kind::kArray, Kind::kObject};
  if (type == 'N' || type == 'S') return AllAre(type == 'N' ? Kind::kFloat : Kind::kString, value);
  return syntax::IsOneOf(type, kLetters) ? value.Is(kKinds[kLetters.find(type)]) : type == '.' || type == '&';
}

std::string_view TypeOf(const Value& value) {
  if (value.Is(Kind::kNull)) return "null";
  if (value.Is(Kind::kBool)) return "boolean";
  if (value.is_number()) return "number";
  return value.Is(Kind::kString) ? "string" : value.Is(Kind::kArray) ? "array" : "object";
}

std::size_t CountOf(const Value& number) {
  const double count = number.as_double();
  if (!(count >= 0) || count != std::floor(count))
    throw SearchError{"a count must be a whole number, and not negative"};
  return static_cast<std::size_t>(std::min(count, 1e9));
}

bool IsLess(const Value& left, const Value& right) {
  if (!left.is_number()) return left.string() < right.string();
  return std::isnan(left.as_double()) ? !std::isnan(right.as_double()) : left.as_double() < right.as_double();
}

Value Map(std::span<const Value> items, const std::function<Value(const Value&)>& apply) {
  Value mapped = Value::Array({});
  for (const Value& item : items) mapped.Append(apply(item));
  return mapped;
}

// What the items of the first argument are ordered by: the second, if there is one.
Value KeysOf(In in) {
  Value keys = in.apply ? Map(in[0].items(), in.apply) : in[0];
  if (!AllAre(Kind::kFloat, keys) && !AllAre(Kind::kString, keys))
    throw SearchError{"only numbers, or only strings, can be ordered"};
  return keys;
}

Value Sort(In in) {
  const Value keys = KeysOf(in);
  std::multimap<Value, Value, decltype(&IsLess)> sorted(IsLess);
  for (std::size_t at = 0; at < keys.items().size(); ++at)
    sorted.emplace(keys.items()[at], in[0].items()[at]);
  Value items = Value::Array({});
  for (const auto& [key, item] : sorted) items.Append(item);
  return items;
}

template <bool kGreatest>
Value Extreme(In in) {
  const Value all = KeysOf(in);
  const std::span<const Value> keys = all.items();
  const auto best =
      kGreatest ? std::ranges::max_element(keys, IsLess) : std::ranges::min_element(keys, IsLess);
  return keys.empty() ? Value() : in[0].items()[static_cast<std::size_t>(best - keys.begin())];
}

Value Sum(In in) {
  double sum = 0;
  for (const Value& item : in[0].items()) sum += item.as_double();
  return Value::Float(sum);
}

Value Average(In in) {
  return in[0].items().empty()
             ? Value()
             : Value::Float(Sum(in).as_double() / static_cast<double>(in[0].items().size()));
}

Value Contains(In in) {
  if (in[0].Is(Kind::kString))
    return Value::Bool(in[1].Is(Kind::kString) &&
                       eval::FindText(in[0].string(), in[1].string()) != std::string_view::npos);
  return Value::Bool(std::ranges::any_of(in[0].items(), [&](const Value& item) {
    if (item.Is(in[1].kind()) && (item.Is(Kind::kArray) || item.Is(Kind::kObject)))
      throw SearchError{"`contains` cannot compare arrays or objects"};
    return IsDeeplyEqual(item, in[1]);
  }));
}

Value Length(In in) {
  if (in[0].Is(Kind::kString)) return Count(eval::CountCharacters(in[0].string()));
  return Count(in[0].Is(Kind::kArray) ? in[0].items().size() : in[0].fields().size());
}

Value Members(const Value& object, Value (*make)(const eval::Field&)) {
  Value members = Value::Array({});
  for (const eval::Field& field : object.fields()) members.Append(make(field));
  return members;
}

Value Merge(In in) {
  std::vector<eval::Field> fields;
  for (const Value& object : in.values)
    fields.insert(fields.end(), object.fields().begin(), object.fields().end());
  return Value::Object(std::move(fields));
}

Value NotNull(In in) {
  const auto found =
      std::ranges::find_if(in.values, [](const Value& value) { return !value.Is(Kind::kNull); });
  return found == in.values.end() ? Value() : *found;
}

Value Reverse(In in) {
  const Value parts = in[0].Is(Kind::kString) ? eval::SplitText(in[0].string(), "", Value::String) : in[0];
  std::vector<Value> reversed(parts.items().rbegin(), parts.items().rend());
  return in[0].Is(Kind::kString) ? Value::String(eval::JoinText(reversed, ""))
                                 : Value::Array(std::move(reversed));
}

Value ToNumber(In in) {
  if (!in[0].Is(Kind::kString)) return in[0].is_number() ? in[0] : Value();
  const std::optional<double> number = eval::ParseFloatLiteral(in[0].string());
  return number ? Value::Float(*number) : Value();
}

Value ToString(In in) {
  return in[0].Is(Kind::kString)
             ? in[0]
             : Value::String(eval::ToJson(in[0], {.sort_keys = true, .escape_html = true}));
}

// Alloy counts bytes here.
template <bool kLast>
Value Find(In in) {
  const std::string_view text = in[0].string();
  const auto bound = [&](std::size_t index, std::size_t fallback) {
    if (index >= in.size()) return fallback;
    const double place = in[index].as_double();
    return std::min(CountOf(Value::Float(place == std::floor(place) ? std::max(place, 0.0) : place)),
                    text.size());
  };
  const std::size_t start = bound(2, 0);
  const std::size_t end = bound(3, text.size());
  if (in[1].string().empty() || start >= end) return {};
  std::string searched(text.substr(start, end - start));
  std::string wanted(in[1].string());
  if (kLast) {
    std::ranges::reverse(searched);
    std::ranges::reverse(wanted);
  }
  const std::size_t found = eval::FindText(searched, wanted);
  return found == std::string_view::npos ? Value()
                                         : Count(kLast ? end - found - wanted.size() : start + found);
}

Value FromItems(In in) {
  std::vector<eval::Field> fields;
  for (const Value& pair : in[0].items()) {
    if (!pair.Is(Kind::kArray) || pair.items().size() != 2 || !pair.items()[0].Is(Kind::kString))
      throw SearchError{"`from_items` needs pairs of a key and a value"};
    fields.push_back({std::string(pair.items()[0].string()), pair.items()[1]});
  }
  return Value::Object(std::move(fields));
}

Value GroupBy(In in) {
  std::map<std::string, std::vector<Value>> groups;
  for (const Value& item : in[0].items()) {
    const Value key = in.apply(item);
    if (!key.Is(Kind::kString)) throw SearchError{"`group_by` groups only by strings"};
    groups[std::string(key.string())].push_back(item);
  }
  std::vector<eval::Field> fields;
  fields.reserve(groups.size());
  for (auto& [key, items] : groups) fields.push_back({key, Value::Array(std::move(items))});
  return fields.empty() ? Value() : Value::Object(std::move(fields));
}

template <bool kLeft>
Value Pad(In in) {
  const std::string text(in[0].string());
  const std::string_view fill = in.size() > 2 ? in[2].string() : " ";
  if (fill.size() > 1) throw SearchError{"the padding must be one character"};
  const std::size_t missing = std::max(CountOf(in[1]), text.size()) - text.size();
  eval::RequireWeight(missing);
  const std::string padding(missing * fill.size(), fill.empty() ? ' ' : fill[0]);
  return Value::String(kLeft ? padding + text : text + padding);
}

Value Split(In in) {
  const std::size_t cuts = in.size() > 2 ? CountOf(in[2]) : SIZE_MAX - 1;
  return in[0].string().empty() ? Value::Array({}) : SplitUpTo(in[0].string(), in[1].string(), cuts + 1);
}

template <bool kStart, bool kEnd>
Value Trim(In in) {
  const std::string_view text = in[0].string();
  const std::string_view kept = in.size() > 1 && !in[1].string().empty()
                                    ? eval::TrimCharacters(text, in[1].string())
                                    : eval::TrimWhiteSpace(text);
  if (kept.empty()) return Text("");
  return Text(
      {kStart ? kept.data() : text.data(), kEnd ? kept.data() + kept.size() : text.data() + text.size()});
}

Value Zip(In in) {
  Value rows = Value::Array({});
  for (std::size_t row = 0;
       std::ranges::all_of(in.values, [&](const Value& array) { return row < array.items().size(); }); ++row)
    rows.Append(Map(in.values, [&](const Value& array) { return array.items()[row]; }));
  return rows;
}

constexpr Function kOriginalFunctions[] = {
    {"abs", "n", [](In in) { return Value::Float(std::abs(in[0].as_double())); }},
    {"avg", "N", Average},
    {"ceil", "n", [](In in) { return Value::Float(std::ceil(in[0].as_double())); }},
    {"contains", "as .", Contains},
    {"ends_with", "s s", [](In in) { return Value::Bool(in[0].string().ends_with(in[1].string())); }},
    {"floor", "n", [](In in) { return Value::Float(std::floor(in[0].as_double())); }},
    {"join", "s S", [](In in) { return Value::String(eval::JoinText(in[1].items(), in[0].string())); }},
    {"keys", "o",
     [](In in) { return Members(in[0], [](const eval::Field& field) { return Text(field.key); }); }},
    {"length", "sao", Length},
    {"map", "& a", [](In in) { return Map(in[1].items(), in.apply); }},
    {"max", "NS", Extreme<true>},
    {"max_by", "a &", Extreme<true>},
    {"merge", "o+", Merge},
    {"min", "NS", Extreme<false>},
    {"min_by", "a &", Extreme<false>},
    {"not_null", ".+", NotNull},
    {"reverse", "as", Reverse},
    {"sort", "NS", Sort},
    {"sort_by", "a &", Sort},
    {"starts_with", "s s", [](In in) { return Value::Bool(in[0].string().starts_with(in[1].string())); }},
    {"sum", "N", Sum},
    {"to_array", ".", [](In in) { return in[0].Is(Kind::kArray) ? in[0] : Value::Array({in[0]}); }},
    {"to_number", ".", ToNumber},
    {"to_string", ".", ToString},
    {"type", ".", [](In in) { return Text(TypeOf(in[0])); }},
    {"values", "o",
     [](In in) { return Members(in[0], [](const eval::Field& field) { return field.value; }); }},
};

constexpr Function kCommunityFunctions[] = {
    {"find_first", "s s n? n?", Find<false>},
    {"find_last", "s s n? n?", Find<true>},
    {"from_items", "a", FromItems},
    {"group_by", "a &", GroupBy},
    {"items", "o",
     [](In in) {
       return Members(in[0],
                      [](const eval::Field& field) { return Value::Array({Text(field.key), field.value}); });
     }},
    {"lower", "s", [](In in) { return Value::String(eval::MapCharacters(in[0].string(), syntax::ToLower)); }},
    {"pad_left", "s n s?", Pad<true>},
    {"pad_right", "s n s?", Pad<false>},
    {"replace", "s s s n?",
     [](In in) {
       return Value::String(ReplaceUpTo(in[0].string(), in[1].string(), in[2].string(),
                                        in.size() > 3 ? CountOf(in[3]) : SIZE_MAX));
     }},
    {"split", "s s n?", Split},
    {"trim", "s s?", Trim<true, true>},
    {"trim_left", "s s?", Trim<true, false>},
    {"trim_right", "s s?", Trim<false, true>},
    {"upper", "s", [](In in) { return Value::String(eval::MapCharacters(in[0].string(), syntax::ToUpper)); }},
    {"zip", "a a+", Zip},
};

}  // namespace

bool Function::Takes(std::size_t count) const {
  const auto listed = static_cast<std::size_t>(std::ranges::count(parameters, ' ')) + 1;
  return count + static_cast<std::size_t>(std::ranges::count(parameters, '?')) >= listed &&
         (count <= listed || parameters.ends_with('+'));
}

std::string_view Function::TypesAt(std::size_t index) const {
  std::string_view rest = parameters;
  for (; index > 0 && rest.find(' ') != std::string_view::npos; --index)
    rest.remove_prefix(rest.find(' ') + 1);
  return rest.substr(0, rest.find_first_of(" ?+"));
}

const Function* FindFunction(std::string_view name, JmesPath::Edition edition) {
  const Function* found = std::ranges::find(kOriginalFunctions, name, &Function::name);
  if (found != std::end(kOriginalFunctions)) return found;
  found = std::ranges::find(kCommunityFunctions, name, &Function::name);
  return found != std::end(kCommunityFunctions) && edition == JmesPath::Edition::kCommunity ? found : nullptr;
}

std::vector<std::string_view> FunctionNames(JmesPath::Edition edition) {
  std::vector<std::string_view> names;
  for (const Function& function : kOriginalFunctions) names.push_back(function.name);
  for (const Function& function : kCommunityFunctions) {
    if (edition == JmesPath::Edition::kCommunity) names.push_back(function.name);
  }
  return names;
}

Value CallFunction(const Function& function, const Arguments& arguments) {
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    if (std::ranges::none_of(function.TypesAt(at), [&](char type) { return HasType(arguments[at], type); }))
      throw SearchError{
          Compose("`{}` cannot take this {} as argument {}", function.name, TypeOf(arguments[at]), at + 1)};
  }
  return function.run(arguments);
}

}  // namespace oxbow::inner::jmespath
