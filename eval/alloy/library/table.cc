#include <algorithm>

#include "eval/alloy/library/functions.h"
#include "eval/alloy/library/library.h"

namespace oxbow::eval::alloy {
namespace {

using Count = Parameter::Count;

constexpr TypeSketch kAnything{};
constexpr TypeSketch kBool{Type::Kind::kBool};
constexpr TypeSketch kString{Type::Kind::kString};
constexpr TypeSketch kSecret{Type::Kind::kSecret};
constexpr TypeSketch kArray{Type::Kind::kList};
constexpr TypeSketch kObject{Type::Kind::kMap};
constexpr TypeSketch kStrings{Type::Kind::kList, Type::Kind::kString};
constexpr TypeSketch kObjects{Type::Kind::kList, Type::Kind::kMap};

constexpr bool kExact = true;
constexpr Parameter kText{"text", kString};

constexpr Builtin kBuiltins[] = {
    {.name = "coalesce",
     .takes = {{{"values", kAnything, !kExact, Count::kAny}}},
     .result = kAnything,
     .handles_unknowns = true,
     .summary = "The first value that is not null, zero, false or empty; else the last. All are evaluated.",
     .example = {R"(coalesce("", null, "info"))", R"("info")"},
     .run = library::Coalesce},
    {.name = "constants",
     .result = {Type::Kind::kMap, Type::Kind::kString},
     .is_constant = true,
     .summary = "The collector's `hostname`, `os`, `arch` and `version`.",
     .example = {R"(constants.os != "")", "true"},
     .run = library::Constants},
    {.name = "json_path",
     .takes = {{{"json", kString}, {"path", kString}}},
     .result = kArray,
     .summary = "Every match of a JSONPath in a JSON text. Integers stay exact.",
     .example = {R"(json_path(`{"ports": [80, 443]}`, "$.ports[-1]"))", "[443]"},
     .run = library::JsonPath},
    {.name = "array.combine_maps",
     .takes = {{{"left", kObjects, kExact},
                {"right", kObjects, kExact},
                {"keys", kStrings, kExact},
                {"keep_unmatched", kBool, kExact, Count::kOptional}}},
     .result = kObjects,
     .is_experimental = true,
     .handles_unknowns = true,
     .summary = "Merges each left object with each right one that agrees on all `keys`; the right one wins. "
                "With `keep_unmatched`, each pair that disagrees gives its left object.",
     .example = {R"(array.combine_maps([{id = 1, a = 2}], [{id = 1, b = 3}], ["id"]))",
                 "[{id = 1, a = 2, b = 3}]"},
     .run = library::CombineMaps},
    {.name = "array.concat",
     .alias = "concat",
     .takes = {{{"arrays", kArray, kExact, Count::kAny}}},
     .result = kArray,
     .handles_unknowns = true,
     .summary = "The elements of all the arrays, in order.",
     .example = {"array.concat([1], [], [2, [3]])", "[1, 2, [3]]"},
     .run = library::Concat},
    {.name = "array.group_by",
     .takes = {{{"objects", kObjects, kExact}, {"key", kString, kExact}, {"drop_missing", kBool, kExact}}},
     .result = kObjects,
     .is_experimental = true,
     .handles_unknowns = true,
     .summary = "One group for each string found under `key`, in order of first appearance. An object "
                "without the key is dropped, or joins the group of the empty string.",
     .example = {R"(array.group_by([{zone = "a"}, {}], "zone", true))",
                 R"([{zone = "a", items = [{zone = "a"}]}])"},
     .run = library::GroupBy},
    {.name = "convert.nonsensitive",
     .alias = "nonsensitive",
     .takes = {{{"secret", kSecret}}},
     .result = kString,
     .summary = "A secret's text, as a string that anyone may see.",
     .example = {R"(convert.nonsensitive("token"))", R"("token")"},
     .run = library::Nonsensitive},
    {.name = "encoding.from_base64",
     .alias = "base64_decode",
     .takes = {{kText}},
     .result = kString,
     .summary = "Decodes padded Base64. Line breaks are skipped.",
     .example = {R"(encoding.from_base64("b3hib3c/"))", R"("oxbow?")"},
     .run = library::FromBase64},
    {.name = "encoding.from_json",
     .alias = "json_decode",
     .takes = {{kText}},
     .result = kAnything,
     .summary = "Decodes strict JSON. Every number becomes a float.",
     .example = {R"(encoding.from_json(`{"port": 80}`))", "{port = 80.0}"},
     .run = library::FromJson},
    {.name = "encoding.from_URLbase64",
     .takes = {{kText}},
     .result = kString,
     .summary = "Decodes padded Base64 that has `-` and `_` for `+` and `/`.",
     .example = {R"(encoding.from_URLbase64("b3hib3c_"))", R"("oxbow?")"},
     .run = library::FromUrlBase64},
    {.name = "encoding.from_yaml",
     .alias = "yaml_decode",
     .takes = {{kText}},
     .result = kAnything,
     .summary = "Decodes the first YAML document. Keys must be strings.",
     .example = {R"(encoding.from_yaml("ports: [80, 443]"))", "{ports = [80, 443]}"},
     .run = library::FromYaml},
    {.name = "encoding.to_base64",
     .takes = {{kText}},
     .result = kString,
     .summary = "Encodes as padded Base64.",
     .example = {R"(encoding.to_base64("oxbow?"))", R"("b3hib3c/")"},
     .run = library::ToBase64},
    {.name = "encoding.to_json",
     .takes = {{{"object", kObject, kExact}}},
     .result = kString,
     .handles_unknowns = true,
     .summary = "Compact JSON with sorted keys. The result is a secret if the object holds one.",
     .example = {"encoding.to_json({b = 1, a = [true]})", R"("{\"a\":[true],\"b\":1}")"},
     .run = library::WriteJson},
    {.name = "encoding.to_URLbase64",
     .takes = {{kText}},
     .result = kString,
     .summary = "Encodes as padded Base64, with `-` and `_` for `+` and `/`.",
     .example = {R"(encoding.to_URLbase64("oxbow?"))", R"("b3hib3c_")"},
     .run = library::ToUrlBase64},
    {.name = "encoding.url_decode",
     .takes = {{kText}},
     .result = kString,
     .summary = "Decodes each `%XX`, and `+` as a space.",
     .example = {R"(encoding.url_decode("a+b%26c"))", R"("a b&c")"},
     .run = library::UrlDecode},
    {.name = "encoding.url_encode",
     .takes = {{kText}},
     .result = kString,
     .summary = "Encodes text for a query string. A space becomes `+`.",
     .example = {R"(encoding.url_encode("a b&c"))", R"("a+b%26c")"},
     .run = library::UrlEncode},
    {.name = "file.path_join",
     .takes = {{{"parts", kString, !kExact, Count::kAny}}},
     .result = kString,
     .summary = "Joins the parts with `/`, and resolves `.`, `..` and repeated slashes as text.",
     .example = {R"(file.path_join("/etc/alloy", "../ssl", "ca.pem"))", R"("/etc/ssl/ca.pem")"},
     .run = library::PathJoin},
    {.name = "string.format",
     .alias = "format",
     .takes = {{{"format", kString}, {"values", kAnything, !kExact, Count::kAny}}},
     .result = kString,
     .handles_unknowns = true,
     .summary = "Formats as Go's `Sprintf` does. The result is a secret if a value holds one.",
     .example = {R"(string.format("%s:%04d", "node", 7))", R"("node:0007")"},
     .run = library::Format},
    {.name = "string.join",
     .alias = "join",
     .takes = {{{"items", kStrings}, {"separator", kString}}},
     .result = kString,
     .summary = "The items, with `separator` between them.",
     .example = {R"(string.join(["host", 80], ":"))", R"("host:80")"},
     .run = library::Join},
    {.name = "string.replace",
     .alias = "replace",
     .takes = {{kText, {"old", kString}, {"new", kString}}},
     .result = kString,
     .summary = "Replaces each `old`, from left to right. An empty `old` matches around every character.",
     .example = {R"(string.replace("a.b.c", ".", "_"))", R"("a_b_c")"},
     .run = library::Replace},
    {.name = "string.split",
     .alias = "split",
     .takes = {{kText, {"separator", kString}}},
     .result = kStrings,
     .summary = "The pieces between separators, empty ones too. An empty separator gives the characters.",
     .example = {R"(string.split("a,,b", ","))", R"(["a", "", "b"])"},
     .run = library::Split},
    {.name = "string.to_lower",
     .alias = "to_lower",
     .takes = {{kText}},
     .result = kString,
     .summary = "Lower case, one code point at a time.",
     .example = {R"(string.to_lower("ÉTÉ"))", R"("été")"},
     .run = library::ToLower},
    {.name = "string.to_upper",
     .alias = "to_upper",
     .takes = {{kText}},
     .result = kString,
     .summary = "Upper case, one code point at a time.",
     .example = {R"(string.to_upper("été"))", R"("ÉTÉ")"},
     .run = library::ToUpper},
    {.name = "string.trim",
     .alias = "trim",
     .takes = {{kText, {"characters", kString}}},
     .result = kString,
     .summary = "Strips any of `characters` from both ends.",
     .example = {R"(string.trim("-_a-b_", "_-"))", R"("a-b")"},
     .run = library::Trim},
    {.name = "string.trim_prefix",
     .alias = "trim_prefix",
     .takes = {{kText, {"prefix", kString}}},
     .result = kString,
     .summary = "Drops `prefix` once, if the text starts with it.",
     .example = {R"(string.trim_prefix("v1.2", "v"))", R"("1.2")"},
     .run = library::TrimPrefix},
    {.name = "string.trim_space",
     .alias = "trim_space",
     .takes = {{kText}},
     .result = kString,
     .summary = "Strips Unicode white space from both ends.",
     .example = {R"(string.trim_space(" a b\n"))", R"("a b")"},
     .run = library::TrimSpace},
    {.name = "string.trim_suffix",
     .alias = "trim_suffix",
     .takes = {{kText, {"suffix", kString}}},
     .result = kString,
     .summary = "Drops `suffix` once, if the text ends with it.",
     .example = {R"(string.trim_suffix("app.log", ".log"))", R"("app")"},
     .run = library::TrimSuffix},
    {.name = "sys.env",
     .alias = "env",
     .takes = {{{"name", kString}}},
     .result = kString,
     .summary = "An environment variable, or the empty string if it is not set.",
     .surplus_help = R"(for a default, write `coalesce(sys.env("NAME"), "default")`)",
     .example = {R"(sys.env("NOT_SET"))", R"("")"},
     .run = library::Environment},
};

}  // namespace

std::span<const Builtin> AllBuiltins() { return kBuiltins; }

const Builtin* FindBuiltin(std::string_view name) {
  for (const Builtin& builtin : kBuiltins) {
    if (builtin.name == name || (builtin.alias == name && !name.empty())) return &builtin;
  }
  return nullptr;
}

const Builtin* FindBuiltin(std::string_view space, std::string_view member) {
  for (const Builtin& builtin : kBuiltins) {
    const std::string_view name = builtin.name;
    if (name.size() == space.size() + 1 + member.size() && name[space.size()] == '.' &&
        name.ends_with(member) && name.starts_with(space)) {
      return &builtin;
    }
  }
  return nullptr;
}

bool IsLibraryName(std::string_view name) {
  return !name.empty() && std::ranges::any_of(kBuiltins, [&](const Builtin& builtin) {
    return builtin.alias == name || (builtin.space().empty() ? builtin.name : builtin.space()) == name;
  });
}

}  // namespace oxbow::eval::alloy
