#include "edit/uses.h"

#include "edit/literal.h"

namespace oxbow::edit {
namespace {

using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Member;

// The `argument` or `export` of the `declare` that `instance` is of. Null if that is not in sight.
const Entity* FindPort(const Entity& instance, const std::string& kind, std::string_view label) {
  const Entity* definition = instance.definition;
  if (definition == nullptr || !definition->body || instance.name != definition->label) return nullptr;
  return definition->body->Find(kind + '.' + std::string(label));
}

}  // namespace

Uses::Uses(const References& references) {
  for (const Entity* entity : references.entities()) {
    if (entity->definition != nullptr) AddInstance(*entity);
  }
  for (const Reference& reference : references.all()) {
    if (reference.target) AddReference(reference);
  }
}

std::span<const Mention> Uses::Of(const Entity& entity) const {
  const auto found = mentions_.find(&entity);
  return found != mentions_.end() ? found->second : std::span<const Mention>();
}

void Uses::AddInstance(const Entity& instance) {
  mentions_[instance.definition].push_back({instance.node, instance.block().header().first_part});
  for (const NodeRef statement : instance.block().statements()) {
    const Entity* argument = Assignment::Fits(statement)
                                 ? FindPort(instance, "argument", Assignment(statement).name().text())
                                 : nullptr;
    if (argument != nullptr) mentions_[argument].push_back({statement, Assignment(statement).name()});
  }
}

void Uses::AddReference(const Reference& reference) {
  const Entity& target = *reference.target;
  mentions_[&target].push_back({reference.name, reference.last_of_id()});
  if (target.definition == nullptr) return;
  mentions_[target.definition].push_back({reference.name, reference.name.first_token()});

  const std::optional<ExportMention> spelled = FindExportMention(reference);
  if (const Entity* exported = spelled ? FindPort(target, "export", spelled->label) : nullptr)
    mentions_[exported].push_back(spelled->mention);
}

std::optional<ExportMention> FindExportMention(const Reference& reference) {
  const NodeRef suffix = reference.after_id();
  if (const auto member = syntax::Cast<Member>(suffix))
    return ExportMention{std::string(member->name().text()), {suffix, member->name()}};
  if (!suffix || !suffix.Is(syntax::NodeKind::kIndex)) return std::nullopt;
  const NodeRef spelling = syntax::Enclosed(suffix).content();
  const std::optional<eval::Value> key = LiteralValue(spelling);
  if (!key || !key->Is(eval::Kind::kString)) return std::nullopt;
  return ExportMention{std::string(key->string()), {spelling, spelling.last_token()}};
}

}  // namespace oxbow::edit
