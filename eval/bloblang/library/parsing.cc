// Values from text, and text from values.
#include "eval/bloblang/library/rows.h"
#include "eval/json/json.h"
#include "eval/text/reading.h"
#include "eval/text/records.h"
#include "eval/text/url.h"
#include "eval/yaml/yaml.h"

namespace oxbow::eval::bloblang::library {
namespace {

// Of text that starts with a JSON value, that value. Go's decoder does not look at what follows.
std::string_view LeadingJson(std::string_view text) {
  Cursor cursor(text);
  cursor.SkipSpace();
  if (cursor.Take("true") || cursor.Take("false") || cursor.Take("null")) return cursor.Since(0);
  if (cursor.Take('-') || syntax::IsAsciiDigit(cursor.Peek())) {
    if (!cursor.Take('0')) cursor.TakeDigits();
    if (cursor.Take('.')) cursor.TakeDigits();
    if (!cursor.Take('e') && !cursor.Take('E')) return cursor.Since(0);
    if (!cursor.Take('-')) cursor.Take('+');
    cursor.TakeDigits();
    return cursor.Since(0);
  }
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = cursor.offset(); at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (in_string && text[at] == '\\') ++at;
    if (in_string) continue;
    if (text[at] == '[' || text[at] == '{') ++depth;
    if (text[at] == ']' || text[at] == '}') --depth;
    if (depth == 0) return text.substr(0, at + 1);
  }
  return text;
}

Result ReadJsonText(const Call& call) {
  const JsonNumbers numbers = call.Has(0) && call.Bool(0) ? JsonNumbers::kInput : JsonNumbers::kFloats;
  const std::string_view text = call.target().string();
  std::string why;
  std::optional<Value> value = TryParseJson(text, numbers, why);
  std::string unused;
  if (!value) value = TryParseJson(LeadingJson(text), numbers, unused);
  return value ? std::move(*value) : Fail(std::move(why));
}

Result WriteJsonText(const Call& call) {
  JsonStyle style = {.sort_keys = true, .escape_html = call.Bool(2)};
  if (!call.Bool(1) && !call.String(0).empty()) style.indent = call.String(0);
  return Value::Bytes(ToJson(call.target(), style));
}

Result ReadCsvText(const Call& call) {
  Value table = ParseCsv(call.target().string(), {call.String(1), call.Bool(2)});
  if (table.items().empty()) return Fail("the CSV has no rows");
  if (!call.Bool(0)) return table;
  const std::span<const Value> names = table.items().front().items();
  ArrayBuilder records;
  for (const Value& row : table.items().subspan(1)) {
    call.budget().Spend(table.items().front().weight());
    std::vector<Field> fields;
    fields.reserve(names.size());
    for (const Value& cell : row.items())
      fields.push_back({std::string(names[fields.size()].string()), cell});
    records.Add(Value::Object(std::move(fields)));
  }
  return records.Finish();
}

Result ReadUrlText(const Call& call) {
  const Url url = ParseUrl(call.target().string());
  Value parts = Value::Object({{"scheme", StringOf(url.scheme)},
                               {"opaque", StringOf(url.opaque)},
                               {"host", StringOf(url.host)},
                               {"path", StringOf(url.path)},
                               {"raw_path", StringOf(url.raw_path)},
                               {"raw_query", StringOf(url.raw_query)},
                               {"fragment", StringOf(url.fragment)},
                               {"raw_fragment", StringOf(url.raw_fragment)}});
  if (!url.user) return parts;
  Value user = Value::Object({{"name", StringOf(*url.user)}});
  if (url.password) user.Exchange("password", StringOf(*url.password));
  parts.Exchange("user", std::move(user));
  return parts;
}

constexpr Builtin kParsingRows[] = {
    {.name = "format_json",
     .takes = {{{"indent", kString, R"("    ")"},
                {"no_indent", kBool, "false"},
                {"escape_html", kBool, "true"}}},
     .summary = "The target as JSON, in bytes, with sorted keys.",
     .example = {R"(root = {"a": [1]}.format_json(no_indent: true))", R"("{\"a\":[1]}")"},
     .run = WriteJsonText},
    {.name = "format_yaml",
     .summary = "The target as YAML, in bytes. A number read from the message is written as a string, as "
                "Benthos does.",
     .example = {R"(root = {"a": [1]}.format_yaml())", R"("a:\n    - 1\n")"},
     .run = [](const Call& call) -> Result { return Value::Bytes(ToYaml(call.target())); }},
    {.name = "infer_schema", .summary = "Describes the type of a value as a schema."},
    {.name = "json_schema",
     .takes = {{{"schema", kString}}},
     .summary = "Fails unless the target matches a JSON Schema."},
    {.name = "parse_csv",
     .target = kText,
     .takes = {{{"parse_header_row", kBool, "true"},
                {"delimiter", kString, R"(",")"},
                {"lazy_quotes", kBool, "false"}}},
     .summary = "The rows of CSV, as objects keyed by the first row, or else as arrays.",
     .example = {R"(root = "id,name\n1,Ann".parse_csv())", R"([{"id":"1","name":"Ann"}])"},
     .run = ReadCsvText},
    {.name = "parse_form_url_encoded",
     .target = kString,
     .summary = "The pairs of a form or a query string, as an object. A repeated key gives an array.",
     .example = {R"(root = "q=a+b&n=1&n=2".parse_form_url_encoded())", R"({"n":["1","2"],"q":"a b"})"},
     .run = [](const Call& call) -> Result { return ParseForm(call.target().string()); }},
    {.name = "parse_json",
     .target = kText,
     .takes = {{Optional("use_number", kBool)}},
     .summary = "The first JSON value in the text. Numbers become floats; with `use_number` they keep their "
                "spelling.",
     .example = {R"(root = ["1.50".parse_json(), "1.50".parse_json(true)])", "[1.5,1.50]"},
     .run = ReadJsonText},
    {.name = "parse_logfmt",
     .target = kString,
     .summary = "The `key=value` pairs of a log line, as strings. A key alone gives true.",
     .example = {R"(root = "msg=\"disk full\" retry".parse_logfmt())", R"({"msg":"disk full","retry":true})"},
     .run = [](const Call& call) -> Result { return ParseLogfmt(call.target().string()); }},
    {.name = "parse_url",
     .target = kText,
     .summary = "A URL's `scheme`, `opaque`, `user`, `host`, `path`, `raw_path`, `raw_query`, `fragment` and "
                "`raw_fragment`.",
     .example = {R"(root = "https://ann@example.com/a?b".parse_url().with("host", "user"))",
                 R"({"host":"example.com","user":{"name":"ann"}})"},
     .run = ReadUrlText},
    {.name = "parse_yaml",
     .target = kText,
     .summary = "The first YAML document in the text. Its keys must be strings.",
     .example = {R"(root = "ports: [80, 443]".parse_yaml())", R"({"ports":[80,443]})"},
     .run = [](const Call& call) -> Result { return ParseYamlWithTimestamps(call.target().string()); }},
};

}  // namespace

std::span<const Builtin> ParsingRows() { return kParsingRows; }

}  // namespace oxbow::eval::bloblang::library
