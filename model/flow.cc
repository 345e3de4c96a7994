#include "model/flow.h"

#include <algorithm>
#include <set>

#include "catalog/traits.h"
#include "model/reference.h"

namespace oxbow::model {
namespace {

// Calls `visit(origin)` for each unknown in `value`, with an ownerless one where nothing is known.
template <typename Visit>
void ForEachOrigin(const Value& value, const Visit& visit) {
  if (!value.holds_unknown()) return;
  if (value.Is(Kind::kUnknown)) {
    if (value.origins().empty()) visit(eval::Origin());
    for (const eval::Origin& origin : value.origins()) visit(origin);
  } else if (value.Is(Kind::kArray)) {
    for (const Value& item : value.items()) ForEachOrigin(item, visit);
  } else if (value.Is(Kind::kObject)) {
    for (const eval::Field& field : value.fields()) ForEachOrigin(field.value, visit);
  }
}

Type CarriedType(const eval::Origin& origin) {
  return InnermostType(ComponentOf(origin)->entry->exports.Find(origin.name)->type);
}

// Null for a name that is neither a block's nor a template's.
const Value* ValueOfReference(const Reference& reference, const Instance& instance) {
  if (reference.target != nullptr) {
    const Value& exports = instance.Of(*reference.target).exports;
    const Value* exported = exports.Is(Kind::kObject) ? exports.Find(reference.exported) : nullptr;
    return exported != nullptr ? exported : &exports;
  }
  for (const Instance* around = &instance; around != nullptr; around = around->outer) {
    if (around->module.variable == reference.name.text()) return &around->element;
  }
  return nullptr;
}

}  // namespace

Flow::Flow(const Instance& top) {
  ForEachRunning(top, [&](const Component& component) {
    const Entity::Role role = component.entity->role;
    if (role == Entity::Role::kBuiltIn) components_.push_back(&component);
    const bool leaves_sight =
        component.is_cut_short || (role == Entity::Role::kBuiltIn && component.entry == nullptr) ||
        (role == Entity::Role::kExport && component.instance == &top) ||
        (role == Entity::Role::kForeach && !component.bodies.empty() && !component.bodies.back()->position);
    ForEachAttribute(component.block,
                     [&](const Statement& attribute) { AddAttribute(attribute, component, leaves_sight); });
  });
}

const Flow::Ends& Flow::EndsOf(const Component& component) const {
  static const Ends kNone;
  const auto found = ends_.find(&component);
  return found != ends_.end() ? found->second : kNone;
}

void Flow::AddAttribute(const Statement& attribute, const Component& holder, bool leaves_sight) {
  const bool is_built_in = holder.entity->role == Entity::Role::kBuiltIn;
  bool is_computed = !attribute.value;
  if (attribute.value) {
    ForEachOrigin(*attribute.value, [&](const eval::Origin& origin) {
      is_computed = is_computed || origin.owner == nullptr;
      if (origin.owner == nullptr) return;
      if (leaves_sight) LoseSightOf(origin);
      if (is_built_in && !leaves_sight) AddLink(origin, attribute, holder);
    });
  }
  if (!is_computed) return;
  if (is_built_in && attribute.attribute != nullptr) {
    const Type type = InnermostType(attribute.attribute->type);
    if (IsReceiver(type)) ends_[&holder].has_unseen_takers = true;
    if (SignalOf(type) == Signal::kTargets) ends_[&holder].has_unseen_senders = true;
  }
  // What the expression reads, and its value does not show, has gone into the computation.
  std::set<std::pair<const void*, std::string_view>> shown;
  if (attribute.value)
    ForEachOrigin(*attribute.value,
                  [&](const eval::Origin& origin) { shown.emplace(origin.owner, origin.name); });
  ForEachReference(attribute.node, holder.instance->module, [&](const Reference& reference) {
    const Value* read = ValueOfReference(reference, *holder.instance);
    if (read == nullptr) return;
    ForEachOrigin(*read, [&](const eval::Origin& origin) {
      if (origin.owner != nullptr && !shown.contains({origin.owner, origin.name})) LoseSightOf(origin);
    });
  });
}

void Flow::AddLink(const eval::Origin& origin, const Statement& attribute, const Component& holder) {
  const Type type = CarriedType(origin);
  Link link{ComponentOf(origin), &holder, SignalOf(type), IsReceiver(type), origin.name, &attribute};
  if (link.is_sent) std::swap(link.from, link.to);
  if (link.is_sent && link.signal == Signal::kOther)
    link.signal = SignalNamedIn(catalog::SignalWord(holder.entity->name, attribute.name));
  ends_[link.from].outgoing.push_back(link);
  ends_[link.to].incoming.push_back(link);
}

void Flow::LoseSightOf(const eval::Origin& origin) {
  Ends& ends = ends_[ComponentOf(origin)];
  (IsReceiver(CarriedType(origin)) ? ends.has_unseen_senders : ends.has_unseen_takers) = true;
}

}  // namespace oxbow::model
