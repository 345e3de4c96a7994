#include "ide/alloy/descriptions.h"

#include <algorithm>

#include "eval/alloy/print.h"
#include "ide/alloy/mentions.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::ide::alloy {

using eval::Type;
using eval::Value;

namespace {

constexpr std::size_t kLongestValue = 2000;

}  // namespace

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
