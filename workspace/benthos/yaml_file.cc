#include "workspace/benthos/yaml_file.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "eval/yaml/yaml_scalars.h"
#include "syntax/encoding.h"
#include "syntax/render.h"
#include "syntax/strings.h"
#include "syntax/typing_slips.h"
#include "workspace/embedded/yaml_spelling.h"

namespace oxbow::workspace::benthos {

using syntax::Diagnostic;
using syntax::Range;

std::string Trouble::Render() const { return syntax::Render(diagnostics, file.path, file.source); }

Node Node::operator[](std::string_view key) const {
  if (Is(edit::Datum::Shape::kArray)) {
    const std::optional<std::uint64_t> index = eval::ParseUnsigned(key, 10);
    if (!index || *index >= datum_->members.size()) return {};
    return {file_, datum_->members[static_cast<std::size_t>(*index)].value.get()};
  }
  if (!Is(edit::Datum::Shape::kObject)) return {};
  for (const edit::Datum::Member& member : datum_->members) {
    if (member.key->scalar.string() == key) return {file_, member.value.get()};
  }
  return {};
}

std::string_view Node::text() const { return Is(edit::Datum::Shape::kScalar) ? datum_->scalar.string() : ""; }

eval::Value Node::ToValue() const {
  if (!*this) return {};
  if (Is(edit::Datum::Shape::kScalar)) {
    const std::string_view yaml = file_->filled_.text();
    const std::uint32_t start = embedded::SkipProperties(yaml, datum_->range);
    const bool is_text = start == datum_->range.end || syntax::IsOneOf(yaml[start], "\"'|>") ||
                         yaml.substr(datum_->range.start).starts_with("!!str");
    return is_text || text() == "<<" ? datum_->scalar : eval::ResolvePlainScalar(text()).value;
  }
  std::vector<eval::Value> items;
  std::vector<eval::Field> fields;
  for (const edit::Datum::Member& member : datum_->members) {
    eval::Value value = Node(file_, member.value.get()).ToValue();
    member.key ? fields.push_back({std::string(member.key->scalar.string()), std::move(value)})
               : items.push_back(std::move(value));
  }
  return Is(edit::Datum::Shape::kArray) ? eval::Value::Array(std::move(items))
                                        : eval::Value::Object(std::move(fields));
}

std::string_view Node::Text() const {
  if (*this && !Is(edit::Datum::Shape::kScalar)) Refuse("this must be a string", "put it in quotes");
  return text();
}

std::vector<Node> Node::Items() const {
  if (!*this) return {};
  if (!Is(edit::Datum::Shape::kArray)) Refuse("this must be a list", "start each item with `- `");
  std::vector<Node> items;
  items.reserve(datum_->members.size());
  for (const edit::Datum::Member& member : datum_->members) items.emplace_back(file_, member.value.get());
  return items;
}

std::vector<std::pair<Node, Node>> Node::Fields() const {
  if (!*this) return {};
  if (!Is(edit::Datum::Shape::kObject)) Refuse("this must be an object", "write it as `key: value`");
  std::vector<std::pair<Node, Node>> fields;
  fields.reserve(datum_->members.size());
  for (const edit::Datum::Member& member : datum_->members)
    fields.emplace_back(Node(file_, member.key.get()), Node(file_, member.value.get()));
  return fields;
}

Range Node::range() const { return file_->filled_.ToSource(datum_->range); }

Diagnostic Node::Locate(Diagnostic diagnostic) const {
  const std::string_view yaml = file_->filled_.text();
  const embedded::Spelling spelling =
      embedded::SpellScalar(yaml, {embedded::SkipProperties(yaml, datum_->range), datum_->range.end}, text());
  diagnostic.range = file_->filled_.ToSource(spelling.ToHost(diagnostic.range));
  if (diagnostic.note)
    diagnostic.note->range = file_->filled_.ToSource(spelling.ToHost(diagnostic.note->range));
  diagnostic.fix.clear();
  return diagnostic;
}

void Node::Refuse(std::string message, std::string help) const {
  throw file_->TroubleOf(
      Diagnostic(syntax::Code::kTestFile, range(), std::move(message)).Help(std::move(help)));
}

YamlFile::YamlFile(eval::SourceFile file, const eval::World* world) : written_(std::move(file)) {
  const std::string_view text = written_.source.text();
  if (std::optional<Diagnostic> problem = syntax::DiagnoseNonText(text)) throw TroubleOf(std::move(*problem));
  std::vector<eval::bloblang::ConfigVariable> variables;
  if (world != nullptr) variables = eval::bloblang::FindConfigVariables(text);
  const auto value_of = [&](std::size_t index) {
    const eval::bloblang::ConfigVariable& variable = variables[index];
    environment_[variable.name] = world->FindVariable(variable.name);
    const std::optional<std::string> value = variable.ValueFor(environment_[variable.name]);
    if (!value) unset_.push_back(variable.range);
    return value.value_or("");
  };
  filled_ = FillConfigVariables(text, variables, value_of).map;
  try {
    root_ = edit::ReadYamlDatum(syntax::Source(filled_.text()), edit::Scalars::kAsText);
  } catch (const edit::DataError& error) {
    // Its help is for Alloy's data form.
    throw TroubleOf(
        Diagnostic(syntax::Code::kHost, filled_.ToSource(error.diagnostic.range), error.diagnostic.message)
            .Help(syntax::HelpForTypingSlip(filled_.text(), error.diagnostic.range.start)));
  }
}

bool YamlFile::IsSameIn(const eval::World& world) const {
  return std::ranges::all_of(
      environment_, [&](const auto& entry) { return world.FindVariable(entry.first) == entry.second; });
}

Trouble YamlFile::TroubleOf(Diagnostic diagnostic) const {
  Trouble trouble{written_};
  trouble.diagnostics.Add(std::move(diagnostic));
  return trouble;
}

}  // namespace oxbow::workspace::benthos
