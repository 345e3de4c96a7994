// A constant pattern is judged when its mapping is loaded, and compiled once.
#include <memory>

#include "eval/bloblang/library/rows.h"
#include "eval/regex/regex.h"

namespace oxbow::eval::bloblang::library {
namespace {

Result CompilePattern(const Call& call) { return Prepared(std::make_shared<Regex>(call.String(0))); }

const Regex& PatternOf(const Call& call) { return call.Prepared<Regex>(); }

Value WholeMatch(const Call&, Regex::Groups groups) { return StringOf(groups[0]); }

Value GroupsAsArray(const Call&, Regex::Groups groups) {
  ArrayBuilder array(groups.size());
  for (const std::string_view group : groups) array.Add(StringOf(group));
  return array.Finish();
}

// In bytes, a group that took no part is null.
Value GroupsAsObject(const Call& call, Regex::Groups groups) {
  const std::span<const std::string> names = call.Prepared<Regex>().group_names();
  std::vector<Field> fields;
  std::size_t weight = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    RequireWeight(weight += groups[index].size());
    const bool is_null = groups[index].data() == nullptr && call.target().Is(Kind::kBytes);
    fields.push_back({names[index].empty() ? std::to_string(index) : names[index],
                      is_null ? Value() : TextLikeTarget(call, std::string(groups[index]))});
  }
  return Value::Object(std::move(fields));
}

template <Value (*Present)(const Call&, Regex::Groups)>
Result FindAllMatches(const Call& call) {
  ArrayBuilder matches;
  PatternOf(call).ForEachMatch(call.target().string(), call.budget(), [&](Regex::Groups groups) {
    matches.Add(Present(call, groups));
    return true;
  });
  return matches.Finish();
}

Result FindFirstMatch(const Call& call) {
  Value match = Value::Object({});
  PatternOf(call).ForEachMatch(call.target().string(), call.budget(), [&](Regex::Groups groups) {
    match = GroupsAsObject(call, groups);
    return false;
  });
  return match;
}

constexpr Builtin kReplaceMatches = {
    .name = "re_replace_all",
    .target = kText,
    .takes = {{{"pattern", kString}, {"value", kString}}},
    .summary = "Replaces each match with `value`, in which `$1` or `${name}` stands for a group.",
    .example = {R"x(root = "Doe, Jo".re_replace_all("(.+), (.+)", "$2 $1"))x", R"("Jo Doe")"},
    .prepare = CompilePattern,
    .run = [](const Call& call) -> Result {
      return Value::String(PatternOf(call).ReplaceAll(call.target().string(), call.String(1), call.budget()));
    }};

constexpr Builtin kPatternRows[] = {
    {.name = "re_find_all",
     .target = kText,
     .takes = {{{"pattern", kString}}},
     .summary = "The text of each match.",
     .example = {R"(root = "7 or 11".re_find_all("[0-9]+"))", R"(["7","11"])"},
     .prepare = CompilePattern,
     .run = FindAllMatches<WholeMatch>},
    {.name = "re_find_all_object",
     .target = kText,
     .takes = {{{"pattern", kString}}},
     .summary = "For each match, the object that `re_find_object` would give.",
     .example = {R"x(root = "a1 b2".re_find_all_object(".(?P<n>[0-9])"))x",
                 R"([{"0":"a1","n":"1"},{"0":"b2","n":"2"}])"},
     .prepare = CompilePattern,
     .run = FindAllMatches<GroupsAsObject>},
    {.name = "re_find_all_submatch",
     .target = kText,
     .takes = {{{"pattern", kString}}},
     .summary = "For each match, an array of its text and then each group's.",
     .example = {R"(root = "a1 b2".re_find_all_submatch("(.)[0-9]"))", R"([["a1","a"],["b2","b"]])"},
     .prepare = CompilePattern,
     .run = FindAllMatches<GroupsAsArray>},
    {.name = "re_find_object",
     .target = kText,
     .takes = {{{"pattern", kString}}},
     .summary = "The groups of the first match, by name or else by number. Empty if nothing matches.",
     .example = {R"x(root = "x=5".re_find_object("(?P<key>.)=(.+)"))x", R"({"0":"x=5","2":"5","key":"x"})"},
     .prepare = CompilePattern,
     .run = FindFirstMatch},
    {.name = "re_match",
     .target = kText,
     .takes = {{{"pattern", kString}}},
     .summary = "Whether the pattern, in the syntax of RE2, matches anywhere in the text.",
     .example = {R"(root = "order 66".re_match("[0-9]+$"))", "true"},
     .prepare = CompilePattern,
     .run = [](const Call& call) -> Result {
       return Value::Bool(PatternOf(call).Finds(call.target().string(), call.budget()));
     }},
    kReplaceMatches,
    Synonym("re_replace", kReplaceMatches),
};

}  // namespace

std::span<const Builtin> PatternRows() { return kPatternRows; }

}  // namespace oxbow::eval::bloblang::library
