#include "workspace/benthos/conditions.h"

#include <algorithm>

#include "eval/bloblang/coercion.h"
#include "eval/bloblang/comparison.h"
#include "eval/bloblang/loader.h"
#include "eval/failure.h"
#include "eval/regex/regex.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "workspace/read.h"

namespace oxbow::workspace::benthos {
namespace {

using eval::Kind;
using eval::Value;
using eval::bloblang::Message;

std::string Shown(std::string_view text) {
  constexpr std::size_t kLongest = 2000;
  return text.empty() ? "(empty)"
                      : syntax::Printable(text.substr(0, kLongest)) + (text.size() > kLongest ? "..." : "");
}

std::string Contrast(std::string_view what, std::string_view expected, std::string_view received) {
  return Compose("{}\n  expected: {}\n  received: {}", what, Shown(expected), Shown(received));
}

std::string SortedJson(const Value& value) { return eval::ToJson(value, {.sort_keys = true}); }

// Where `found` first departs from `wanted`, as a dotted path. Numbers are compared by their spelling.
std::optional<std::string> FindDifference(const Value& wanted, const Value& found, bool allows_more) {
  if (wanted.Is(Kind::kObject) && found.Is(Kind::kObject)) {
    for (const eval::Field& field : wanted.fields()) {
      const Value* other = found.Find(field.key);
      if (const auto below = other != nullptr ? FindDifference(field.value, *other, allows_more) : "")
        return Compose(".{}{}", field.key, *below);
    }
    for (const eval::Field& field : found.fields()) {
      if (!allows_more && wanted.Find(field.key) == nullptr) return "." + field.key;
    }
    return std::nullopt;
  }
  if (wanted.Is(Kind::kArray) && found.Is(Kind::kArray)) {
    const std::size_t size = wanted.items().size();
    for (std::size_t index = 0; index < size; ++index) {
      const bool is_there = index < found.items().size();
      if (const auto below =
              is_there ? FindDifference(wanted.items()[index], found.items()[index], allows_more) : "")
        return Compose(".{}{}", index, *below);
    }
    return allows_more || found.items().size() == size ? std::nullopt : std::optional(Compose(".{}", size));
  }
  return SortedJson(wanted) == SortedJson(found) ? std::nullopt : std::optional<std::string>("");
}

// Each of these gives nothing if the condition holds.

std::string CompareJson(std::string_view expected, const Message& message, bool allows_more) {
  std::string why;
  const std::optional<Value> wanted = eval::TryParseJson(expected, eval::JsonNumbers::kInput, why);
  if (!wanted) return Contrast("what it expects is " + why, expected, message.content);
  const std::optional<Value> found = eval::TryParseJson(message.content, eval::JsonNumbers::kInput, why);
  if (!found) return Contrast("the message is not JSON", SortedJson(*wanted), message.content);
  const std::optional<std::string> place = FindDifference(*wanted, *found, allows_more);
  return place ? Contrast(Compose("the JSON differs at {}", syntax::Cite("root" + *place)),
                          SortedJson(*wanted), SortedJson(*found))
               : "";
}

std::string CompareContent(std::string_view expected, const Message& message) {
  return expected == message.content ? "" : Contrast("the content differs", expected, message.content);
}

std::string CompareMetadata(Node expected, const Message& message) {
  for (const auto& [key, value] : expected.Fields()) {
    const Value* found = message.metadata.Find(key.text());
    if (found == nullptr || !eval::bloblang::Alike(value.ToValue(), *found)) {
      return Contrast(
          Compose("the key {} differs", syntax::Cite(key.text())), SortedJson(value.ToValue()),
          found == nullptr
              ? "(not set)"
              : SortedJson(found->is_text() ? Value::String(std::string(found->string())) : *found));
    }
  }
  return {};
}

std::string MatchContent(Node pattern, const Message& message) {
  eval::Budget budget;
  if (eval::Regex(pattern.Text()).Finds(message.content, budget)) return {};
  return Contrast("the content does not match", pattern.text(), message.content);
}

std::string RunCondition(const Step& step, const Message& message) {
  std::vector<Message> batch = {message};
  const std::vector<eval::bloblang::RuntimeError> errors = step.runner().Process(batch);
  if (!errors.empty()) return "it failed\n" + step.Locate(errors.front()).Render();
  if (!batch.empty() && eval::TrimWhiteSpace(batch.front().content) == "true") return {};
  return Contrast("it does not hold", "true", batch.empty() ? "deleted()" : batch.front().content) +
         "\n  message:  " + Shown(message.content);
}

std::string CheckCondition(std::string_view kind, Node value, const Message& message,
                           const std::function<Step(Node)>& load) {
  if (kind == "bloblang") return RunCondition(load(value), message);
  if (kind == "content_matches") return MatchContent(value, message);
  if (kind == "metadata_equals") return CompareMetadata(value, message);
  if (kind == "content_equals") return CompareContent(value.Text(), message);
  if (kind == "file_equals") return CompareContent(ReadBeside(value, value.Text()).source.text(), message);
  const bool allows_more = kind.ends_with("_contains");
  if (kind.starts_with("file_"))
    return CompareJson(ReadBeside(value, value.Text()).source.text(), message, allows_more);
  // A string holds the JSON.
  const Value expected = value.ToValue();
  return CompareJson(expected.is_text() ? std::string(expected.string()) : SortedJson(expected), message,
                     allows_more);
}

}  // namespace

void RequireKeys(Node object, std::string_view known) {
  for (const auto& [key, value] : object.Fields()) {
    if (syntax::HasWord(known, key.text())) continue;
    const std::vector<std::string_view> names = syntax::SplitAt(' ', known);
    const std::optional<std::string_view> nearest = syntax::NearestName(key.text(), names);
    key.Refuse("unknown key " + syntax::Cite(key.text()),
               nearest ? Compose("did you mean `{}`?", *nearest)
                       : "the keys here are " + syntax::CiteAll(names, "and"));
  }
}

eval::SourceFile ReadBeside(Node place, std::string_view path) {
  const std::string whole = eval::bloblang::PathBeside(place.file().written().path, path);
  try {
    return {whole, ReadFile(whole)};
  } catch (const FileError& error) {
    place.Refuse(Compose("{}: {}", syntax::Cite(whole), error.what()),
                 "a path is relative to the test's file");
  }
}

Message ReadInputMessage(Node input) {
  RequireKeys(input, "content json_content file_content metadata");
  Message message{.content = std::string(input["content"].Text())};
  if (const Node json = input["json_content"]; json.datum() != nullptr) {
    try {
      message.content = eval::ToJson(json.ToValue(), eval::bloblang::kTextJson);
    } catch (const eval::Failure& failure) {
      json.Refuse(failure.what());
    }
  }
  if (const Node path = input["file_content"]) message.content = ReadBeside(path, path.Text()).source.text();
  for (const auto& [key, value] : input["metadata"].Fields())
    message.metadata.Exchange(key.text(), value.ToValue());
  return message;
}

void RequireConditions(Node conditions) {
  RequireKeys(conditions,
              "bloblang content_equals content_matches file_equals file_json_contains file_json_equals "
              "json_contains json_equals metadata_equals");
}

std::vector<std::string> CheckConditions(Node conditions, const Message& message,
                                         const std::function<Step(Node)>& load) {
  std::vector<std::string> unmet;
  for (const auto& [kind, value] : conditions.Fields()) {
    try {
      if (const std::string why = CheckCondition(kind.text(), value, message, load); !why.empty())
        unmet.push_back(Compose("`{}`: {}", kind.text(), why));
    } catch (const eval::Failure& failure) {
      value.Refuse(failure.what(), failure.help);
    }
  }
  return unmet;
}

}  // namespace oxbow::workspace::benthos
