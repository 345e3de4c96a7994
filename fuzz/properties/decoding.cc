#include "fuzz/properties/decoding.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>

#include "catalog/catalog.h"
#include "eval/alloy/comparison.h"
#include "eval/bytes/binary_text.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/json/json_path.h"
#include "eval/printf/printf.h"
#include "eval/regex/regex.h"
#include "eval/regex/regex_syntax.h"
#include "eval/text/number.h"
#include "eval/time/duration.h"
#include "eval/yaml/yaml.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/violation.h"
#include "workspace/ignore.h"
#include "workspace/line_matching.h"
#include "workspace/settings.h"

namespace oxbow::properties {
namespace {

using namespace eval;

// Nothing if `decode` refuses its input, which is the one way in which it may fail.
template <typename Decode>
auto Try(Decode decode) -> std::optional<decltype(decode())> {
  try {
    return decode();
  } catch (const Failure& failure) {
    Require(*failure.what() != '\0', "a refusal says why");
    return std::nullopt;
  }
}

void CheckAgainstJson(const std::optional<Value>& value) {
  const std::optional<std::string> json =
      value ? Try([&] { return ToJson(*value, {.sort_keys = true, .escape_html = true}); }) : std::nullopt;
  if (!json) return;
  const std::optional<Value> again = Try([&] { return ParseJson(*json, JsonNumbers::kExactIntegers); });
  Require(again && (json->find("\\ufffd") != std::string::npos || alloy::Equal(*again, *value)),
          "written JSON reads back the same");
}

void DecodeJson(std::string_view text) {
  CheckAgainstJson(Try([&] { return ParseJson(text, JsonNumbers::kExactIntegers); }));
  CheckAgainstJson(Try([&] { return ParseJson(text, JsonNumbers::kFloats); }));
}

void Yaml(std::string_view text) {
  CheckAgainstJson(Try([&] { return ParseYaml(text); }));
}

void JsonPath(std::string_view path) {
  static const Value document = ParseJson(
      R"({"a": [1, -2.5, "s", null, true, {"b": 2, "c": "é"}], "b": {"a": [[], {}], "c": 0}, "": "x"})",
      JsonNumbers::kExactIntegers);
  const std::optional<Value> matches = Try([&] { return QueryJsonPath(document, path); });
  Require(!matches || matches->Is(Kind::kArray), "a path gives a list");
}

void Printf(std::string_view format) {
  static const Value arguments = Value::Array(
      {Value::Int(-42), Value::String("é\"\xFF\t"), Value::Float(1234.5), Value::Int(3),
       Value::Uint(std::numeric_limits<std::uint64_t>::max()), Value::Bool(true), Value(),
       ParseJson(R"({"b": [1e-9, "s"], "a": null})", JsonNumbers::kFloats), Value::Float(-HUGE_VAL)});
  const std::optional<Formatted> result = Try([&] { return Sprintf(format, arguments.items()); });
  Require(!result || result->text.starts_with(format.substr(0, format.find('%'))),
          "text before the first verb is copied");
}

void Durations(std::string_view text) {
  const std::optional<Duration> duration = Try([&] { return ParseDuration(text); });
  Require(
      !duration || ParseDuration(FormatDuration(duration->nanoseconds)).nanoseconds == duration->nanoseconds,
      "a duration's canonical text reads back the same");
}

void Numbers(std::string_view text) {
  const std::optional<Value> number = ParseDecimal(text);
  if (!number || !std::isfinite(number->as_double())) return;
  for (const std::string& written :
       {PlainDecimal(*number), ShortestDecimal(*number), GeneralDecimal(*number)}) {
    const std::optional<Value> again = ParseDecimal(written);
    Require(again && again->as_double() == number->as_double(), "a number reads back the same");
  }
}

void BinaryText(std::string_view text) {
  for (const Base64Alphabet alphabet : {Base64Alphabet::kStandard, Base64Alphabet::kUrl}) {
    Require(DecodeBase64(EncodeBase64(text, alphabet), alphabet) == text, "bytes survive Base64");
    Require(Try([&] { return DecodeBase64(text, alphabet); }).value_or("").size() <= text.size(),
            "Base64 decodes to less");
  }
  Require(DecodeUrl(EncodeUrl(text)) == text, "bytes survive percent-encoding");
  Require(Try([&] { return DecodeUrl(text); }).value_or("").size() <= text.size(),
          "percent-encoding decodes to no more");
}

void Types(std::string_view text) {
  const std::optional<Type> type = Type::Parse(text);
  Require(!type || Type::Parse(type->Spelling()) == type, "a type's spelling reads back the same");
}

void IgnorePatterns(std::string_view text) {
  workspace::IgnoreRules rules;
  rules.AddLines(text);
  const std::string_view path = "aaaaaaaaaaaaaaaaaaaaaaaa/a/a/a/a/a/a/a/a/b.alloy";
  Require(rules.Ignores(path, true).has_value() || !rules.Ignores(path, false).has_value(),
          "a pattern for a file is one for a folder too");
}

void Settings(std::string_view text) {
  const syntax::Source source(text);
  syntax::Diagnostics diagnostics;
  workspace::ParseSettings(source, diagnostics);
  CheckDiagnostics(source, diagnostics);
}

void Catalogs(std::string_view text) {
  try {
    const catalog::Catalog catalog = catalog::Catalog::Parse(text);
    for (const std::string_view name : catalog.Names())
      Require(catalog.Find(name) != nullptr, "a catalog finds what it lists");
  } catch (const catalog::CatalogError& error) {
    Require(*error.what() != '\0', "a refusal says why");
  }
}

// Each byte is a line; the two halves are the two texts.
void LineChanges(std::string_view text) {
  std::vector<std::string_view> lines;
  lines.reserve(text.size());
  for (std::size_t at = 0; at < text.size(); ++at) lines.push_back(text.substr(at, 1));
  const std::size_t half = text.size() / 2;
  std::string patched(text.substr(0, half));
  const std::vector<workspace::Change> changes =
      workspace::FindChanges(std::span(lines).first(half), std::span(lines).subspan(half));
  for (const workspace::Change& change : std::views::reverse(changes)) {
    patched.replace(change.before_start, change.before_end - change.before_start,
                    text.substr(half + change.after_start, change.after_end - change.after_start));
  }
  Require(patched == text.substr(half), "the changes turn one text into the other");
}

void Patterns(std::string_view pattern) {
  const std::string text = std::string(pattern) + std::string(300, 'a');
  Budget budget(std::size_t{1} << 24);
  try {
    const Regex regex(pattern);
    Require(regex.ReplaceAll(text, "$0", budget) == text,
            "the matches and the text between them are the text");
    Require(!FindRegexFlaw(pattern), "a pattern that runs has no flaw");
  } catch (const Failure& failure) {
    Require(failure.code == syntax::Code::kValueLimit || FindRegexFlaw(pattern),
            "a refused pattern has a flaw");
  }
}

struct Decoder {
  char letter;
  void (*check)(std::string_view);
};

constexpr Decoder kDecoders[] = {
    {'j', DecodeJson}, {'y', Yaml},        {'p', JsonPath}, {'f', Printf},         {'d', Durations},
    {'n', Numbers},    {'b', BinaryText},  {'t', Types},    {'i', IgnorePatterns}, {'s', Settings},
    {'c', Catalogs},   {'l', LineChanges}, {'r', Patterns}};

}  // namespace

void CheckDecoders(std::string_view input) {
  for (const Decoder& decoder : kDecoders) {
    if (input.starts_with(decoder.letter)) decoder.check(input.substr(1));
  }
}

}  // namespace oxbow::properties
