#include "edit/diff/renames.h"

#include <map>
#include <set>

namespace oxbow::edit::diff {
namespace {

using model::Component;
using model::Instance;
using Role = model::Entity::Role;

// The label of an argument or an export is a module's interface, and more than a name.
bool MayBeRenamed(const model::Entity& entity, bool among_definitions) {
  const bool defines = entity.role == Role::kDeclare || entity.role == Role::kImport;
  return defines == among_definitions && !entity.label.empty() && entity.role != Role::kArgument &&
         entity.role != Role::kExport;
}

std::vector<const Component*> LackingIn(const Instance& other, const Instance& own, const Relabelling& labels,
                                        bool among_definitions) {
  std::set<std::string> ids;
  for (const Component& component : other.components) ids.insert(labels.IdOf(*component.entity));
  std::vector<const Component*> lacking;
  for (const Component& component : own.components) {
    if (MayBeRenamed(*component.entity, among_definitions) && !ids.contains(labels.IdOf(*component.entity)))
      lacking.push_back(&component);
  }
  return lacking;
}

void PairNamesakes(const Instance& before, const Instance& after, bool among_definitions,
                   Correspondence& found) {
  Relabelling& labels = found.labels;
  const std::vector<const Component*> gone = LackingIn(after, before, labels, among_definitions);
  const std::vector<const Component*> come = LackingIn(before, after, labels, among_definitions);
  if (gone.empty() || come.empty()) return;
  // Blocks that are renamed together name each other, so for now these labels are all alike.
  for (const auto* side : {&gone, &come}) {
    for (const Component* component : *side) labels.Set(*component->entity, "?");
  }
  const auto likeness = [&](const Component& component) {
    return std::pair(labels.NameOf(*component.entity), PartOf(component, labels).content);
  };
  std::multimap<std::pair<std::string, std::string>, const Component*> candidates;
  for (const Component* component : come) candidates.emplace(likeness(*component), component);
  const std::size_t earlier = found.renamed.size();
  for (const Component* component : gone) {
    const auto wanted = likeness(*component);
    const auto match = candidates.lower_bound(wanted);
    if (match == candidates.end() || match->first != wanted) continue;
    found.renamed.emplace_back(component, match->second);
    candidates.erase(match);
  }
  for (const auto* side : {&gone, &come}) {
    for (const Component* component : *side) labels.Reset(*component->entity);
  }
  for (const auto& [old, now] : std::span(found.renamed).subspan(earlier))
    labels.Set(*old->entity, now->entity->label);
}

void Correspond(const Instance& before, const Instance& after, Correspondence& found) {
  PairNamesakes(before, after, true, found);
  PairNamesakes(before, after, false, found);
  for (const Component& old : before.components) {
    const model::Entity* namesake = after.module.Find(found.labels.IdOf(*old.entity));
    if (namesake == nullptr || before.module.Find(old.entity->id) != old.entity) continue;
    const Component& now = after.Of(*namesake);
    if (old.entity->body && namesake->body) Correspond(*old.bodies.front(), *now.bodies.front(), found);
    if (old.entity->name == "import.file") found.imports.emplace_back(&old, &now);
  }
}

}  // namespace

Correspondence FindRenames(const Instance& old_general, const Instance& new_general) {
  Correspondence found;
  Correspond(old_general, new_general, found);
  return found;
}

}  // namespace oxbow::edit::diff
