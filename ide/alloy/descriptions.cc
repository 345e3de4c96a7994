#include "ide/alloy/descriptions.h"

#include <algorithm>

#include "eval/alloy/print.h"
#include "ide/alloy/mentions.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::ide::alloy {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::BodySchema;
using catalog::CatalogEntry;
using catalog::Stability;
using eval::Type;
using eval::Value;

namespace {

constexpr std::size_t kLongestValue = 2000;
constexpr std::string_view kLibraryPages = "https://grafana.com/docs/alloy/latest/reference/stdlib/";

void AppendItem(std::string_view item, std::string& list) { (list += list.empty() ? "" : ", ") += item; }

std::string RequiredParts(const BodySchema& body) {
  std::string names;
  for (const AttributeSchema& attribute : body.attributes) {
    if (attribute.required) AppendItem(Compose("`{}`", attribute.name), names);
  }
  for (const BlockSchema& block : body.blocks) {
    if (block.required) AppendItem(Compose("`{}`", block.name), names);
  }
  return names.empty() ? "" : Compose(" Needs {}.", names);
}

}  // namespace

Description DescribeComponent(const CatalogEntry& entry) {
  std::string summary = entry.is_component ? "Component" : "Config block";
  if (!StabilityOf(entry).empty()) summary += Compose(" ({})", StabilityOf(entry));
  summary += '.' + RequiredParts(entry.body);
  std::string exports;
  for (const catalog::ExportSchema& exported : entry.exports)
    AppendItem(Compose("`{} {}`", exported.name, exported.type.Spelling()), exports);
  if (!exports.empty()) summary += Compose(" Exports {}.", exports);
  return {.declaration = entry.name, .summary = summary, .link = entry.docs_url};
}

Description DescribeBlock(const BlockSchema& block) {
  return {.declaration = block.name,
          .summary = Compose("{} block{}.{}{}", block.required ? "Required" : "Optional",
                             block.repeatable ? ", which may be repeated" : "",
                             block.deprecated ? " Deprecated." : "", RequiredParts(*block.body))};
}

Description DescribeAttribute(const AttributeSchema& attribute) {
  std::string summary = attribute.required ? "Required." : "Optional.";
  if (attribute.deprecated) summary += " Deprecated.";
  if (!attribute.default_value.Is(eval::Kind::kNull))
    summary += Compose(" Default: `{}`.", ShowValue(attribute.default_value));
  std::string values;
  for (const std::string& value : attribute.values)
    AppendItem(Compose("`{}`", eval::alloy::Quote(value)), values);
  if (!values.empty()) summary += Compose(" One of {}.", values);
  if (attribute.format == AttributeSchema::Format::kRegex) summary += " A regular expression (RE2).";
  if (attribute.format == AttributeSchema::Format::kBytesSize) summary += " A size, such as `\"4MiB\"`.";
  return {.declaration = attribute.name + ' ' + attribute.type.Spelling(), .summary = summary};
}

Description DescribeBuiltin(const eval::alloy::Builtin& builtin) {
  return {.declaration = Signature(builtin),
          .summary = Compose("{}{}", builtin.summary, builtin.is_experimental ? " Experimental." : ""),
          .value = Compose("{} // {}", builtin.example.expression, builtin.example.result),
          .link = Compose("{}{}/", kLibraryPages, builtin.space().empty() ? builtin.name : builtin.space())};
}

Description DescribeDeclare(const Entity& declare, std::string_view name) {
  std::string declaration(name);
  for (const Entity* argument : BlocksOfRole(*declare.body, Entity::Role::kArgument))
    declaration += Compose("\n  argument {}{}", argument->label, IsRequired(*argument) ? "" : " (optional)");
  for (const Entity* exported : BlocksOfRole(*declare.body, Entity::Role::kExport))
    declaration += "\n  export " + exported->label;
  return {.declaration = declaration, .summary = "Custom component."};
}

Description DescribeArgument(const Entity& argument, const Project& project) {
  Description description{.declaration = "argument " + argument.label,
                          .summary = IsRequired(argument) ? "Required." : "Optional."};
  const Value* comment = project.ValueOf(argument, "comment");
  if (comment != nullptr && comment->Is(eval::Kind::kString))
    description.declaration.insert(0, Compose("// {}\n", syntax::Printable(comment->string())));
  if (const Value* fallback = project.ValueOf(argument, "default"))
    description.declaration +=
        "\ndefault = " + (MayCarrySecret(argument, project) ? "(secret)" : ShowValue(*fallback));
  return description;
}

std::string_view StabilityOf(const CatalogEntry& entry) {
  switch (entry.stability) {
    case Stability::kPublicPreview:
      return "public preview";
    case Stability::kExperimental:
      return "experimental";
    case Stability::kCommunity:
      return "community";
    default:
      return {};
  }
}

bool IsRequired(const Entity& argument) {
  const std::vector<const Entity*>& required = argument.module->required_arguments;
  return std::ranges::find(required, &argument) != required.end();
}

bool MayCarrySecret(const Entity& argument, const Project& project) {
  // Only a `declare` has all the uses of its arguments in view.
  const Module& module = *argument.module;
  if (module.kind != Module::Kind::kDeclare) return true;
  // A use may be in a statement that mending left out.
  const std::optional<eval::SourceFile> file = project.FileOf(argument);
  if (file && file->source.data() != argument.document->tree().source().data()) return true;
  const auto hands_it_on = [&](const Mention& use) {
    return use.entity == &argument && use.attribute && use.role == Role::kLabel &&
           (use.schema == nullptr || use.schema->type.Is(Type::Kind::kAny) ||
            use.schema->type == Type(Type::Kind::kList) || use.schema->takes_secrets());
  };
  return std::ranges::any_of(MentionsIn(project, *module.owner), hands_it_on);
}

std::string ShowValue(const Value& value) {
  std::string text = eval::alloy::Print(value);
  if (text.size() <= kLongestValue) return text;
  std::size_t size = kLongestValue;
  while (syntax::IsContinuationByte(text[size])) --size;
  return text.substr(0, size) + " …";
}

}  // namespace oxbow::ide::alloy
