// No message is traced.
#include "eval/bloblang/library/rows.h"
#include "eval/bloblang/path.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

template <std::string Fault::* kPart>
Result DescribeFault(const Call& call) {
  return call.fault() != nullptr ? Value::String(call.fault()->*kPart) : Value();
}

Result ReadDocument(const Call& call) {
  Result document = call.Document();
  if (!document || call.String(0).empty()) return document;
  call.budget().Spend(call[0].weight());
  return Follow(*document, SplitPath(call.String(0))).value_or(Value());
}

// The whole object for an empty key.
Value MetadataAt(const Value& metadata, std::string_view key) {
  const Value* found = key.empty() ? &metadata : metadata.Find(key);
  return found != nullptr ? *found : Value();
}

Value MetadataAsText(const Value& metadata, std::string_view key) {
  if (!key.empty()) {
    const Value* found = metadata.Find(key);
    return found != nullptr ? Value::String(ToText(*found)) : Value();
  }
  std::vector<Field> fields;
  for (const Field& field : metadata.fields())
    fields.push_back({field.key, Value::String(ToText(field.value))});
  return Value::Object(std::move(fields));
}

Result ReadVariable(const Call& call) {
  std::optional<std::string> value = call.world().FindVariable(call.String(0));
  return value ? Value::String(std::move(*value)) : Value();
}

struct LastFile {
  std::string path;
  Value bytes;
};

Result ReadFileAt(const Call& call, const std::string& path) {
  LastFile& last = call.SiteState<LastFile>();
  if (!call.Bool(1) && last.bytes.is_text() && last.path == path) return last.bytes;
  const std::optional<syntax::Source> file = call.world().ReadFile(path);
  if (!file) return Fail(Compose("cannot read the file {}", syntax::Cite(path)));
  RequireWeight(file->text().size());
  last = {path, Value::Bytes(std::string(file->text()))};
  return last.bytes;
}

Result ReadHostname(const Call& call) {
  std::optional<std::string> name = call.world().MachineFact("hostname");
  return name ? Value::String(std::move(*name)) : Fail("the machine's name is not known here");
}

constexpr Builtin kMessageRows[] = {
    {.name = "batch_index",
     .form = Form::kFunction,
     .summary = "The message's place in its batch, from 0.",
     .example = {"root = batch_index()", "0"},
     .run = [](const Call& call) -> Result { return IntegerOf(call.batch_index()); }},
    {.name = "batch_size",
     .form = Form::kFunction,
     .summary = "The number of messages in the batch.",
     .example = {"root = batch_size()", "1"},
     .run = [](const Call& call) -> Result { return IntegerOf(call.batch_size()); }},
    {.name = "content",
     .form = Form::kFunction,
     .summary = "The message as it arrived, as bytes.",
     .example = {"root = content().uppercase()", R"("NOT JSON")", "not json"},
     .run = [](const Call& call) -> Result { return Value::Bytes(std::string(call.content())); }},
    {.name = "env",
     .form = Form::kFunction,
     .takes = {{{"name", kString}, {"no_cache", kBool, "false"}}},
     .is_static = true,
     .summary = "An environment variable, or null if it is unset.",
     .example = {R"(root = env("REGION").or("local"))", R"("local")"},
     .run = ReadVariable},
    {.name = "error",
     .form = Form::kFunction,
     .summary = "The text of an error from an earlier step of the pipeline, or null.",
     .example = {"root = error()", "null"},
     .run = DescribeFault<&Fault::text>},
    {.name = "error_source_label",
     .form = Form::kFunction,
     .summary = "The label of the step that failed, or null.",
     .example = {"root = error_source_label()", "null"},
     .run = DescribeFault<&Fault::label>},
    {.name = "error_source_name",
     .form = Form::kFunction,
     .summary = "The name of the step that failed, or null.",
     .example = {"root = error_source_name()", "null"},
     .run = DescribeFault<&Fault::processor>},
    {.name = "error_source_path",
     .form = Form::kFunction,
     .summary = "The path of the step that failed, or null.",
     .example = {"root = error_source_path()", "null"},
     .run = DescribeFault<&Fault::path>},
    {.name = "errored",
     .form = Form::kFunction,
     .summary = "Whether an earlier step of the pipeline failed.",
     .example = {"root = errored()", "false"},
     .run = [](const Call& call) -> Result { return Value::Bool(call.fault() != nullptr); }},
    {.name = "file",
     .form = Form::kFunction,
     .takes = {{{"path", kString}, {"no_cache", kBool, "false"}}},
     .is_static = true,
     .summary = "The bytes of a file. A relative path starts at the working directory.",
     .example = {R"(root = file(path: "missing.txt", no_cache: true).catch("no file"))", R"("no file")"},
     .run = [](const Call& call) -> Result { return ReadFileAt(call, std::string(call.String(0))); }},
    {.name = "file_rel",
     .form = Form::kFunction,
     .takes = {{{"path", kString}, {"no_cache", kBool, "false"}}},
     .is_static = true,
     .summary = "The bytes of a file. A relative path starts beside the mapping.",
     .example = {R"(root = file_rel(path: "missing.txt", no_cache: true).catch("no file"))", R"("no file")"},
     .run = [](const Call& call) -> Result {
       return ReadFileAt(call, call.RelativeToMapping(call.String(0)));
     }},
    {.name = "hostname",
     .form = Form::kFunction,
     .summary = "The machine's name.",
     .example = {"root = hostname().type()", R"("string")"},
     .run = ReadHostname},
    {.name = "json",
     .form = Form::kFunction,
     .takes = {{{"path", kString, R"("")"}}},
     .cost = Cost::kConstant,
     .summary = "What a dotted path leads to in the message, whatever `this` is.",
     .example = {R"(root = this.ids.map_each(json("shop.name")))", R"(["Ada's"])",
                 R"({"ids":[1],"shop":{"name":"Ada's"}})"},
     .run = ReadDocument},
    {.name = "meta",
     .form = Form::kFunction,
     .takes = {{{"key", kString, R"("")"}}},
     .is_deprecated = true,
     .replacement = "metadata",
     .summary = "Metadata as it arrived, as a string; with no key, all of it.",
     .example = {R"(root = meta("topic").or("none"))", R"("none")"},
     .run = [](const Call& call) -> Result { return MetadataAsText(call.input_metadata(), call.String(0)); }},
    {.name = "metadata",
     .form = Form::kFunction,
     .takes = {{{"key", kString, R"("")"}}},
     .cost = Cost::kShallow,
     .summary = "Metadata as it arrived; with no key, all of it. `@key` also sees changes.",
     .example = {"meta topic = \"new\"\nroot = [metadata(\"topic\"), @topic]", R"([null,"new"])"},
     .run = [](const Call& call) -> Result { return MetadataAt(call.input_metadata(), call.String(0)); }},
    {.name = "root_meta",
     .form = Form::kFunction,
     .takes = {{{"key", kString, R"("")"}}},
     .is_deprecated = true,
     .summary = "Metadata as changed so far, as a string. `@key` keeps its type.",
     .example = {"meta tries = 3\nroot = root_meta(\"tries\")", R"("3")"},
     .run = [](const Call& call) -> Result {
       return MetadataAsText(call.output_metadata(), call.String(0));
     }},
    {.name = "throw",
     .form = Form::kFunction,
     .takes = {{{"why", kString}}},
     .summary = "Fails with that text.",
     .example = {R"(root = throw("no id").catch(why -> why))", R"("no id")"},
     .run = [](const Call& call) -> Result { return Fail(std::string(call.String(0))); }},
    {.name = "tracing_id",
     .form = Form::kFunction,
     .summary = "The identifier of the message's trace: always zeros.",
     .example = {"root = tracing_id()", R"("00000000000000000000000000000000")"},
     .run = [](const Call&) -> Result { return Value::String(std::string(32, '0')); }},
    {.name = "tracing_span",
     .form = Form::kFunction,
     .summary = "The headers that carry the message's trace: always none.",
     .example = {"root = tracing_span()", "{}"},
     .run = [](const Call&) -> Result { return Value::Object({}); }},
};

}  // namespace

std::span<const Builtin> MessageRows() { return kMessageRows; }

}  // namespace oxbow::eval::bloblang::library
