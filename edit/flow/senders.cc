#include "edit/flow/senders.h"

#include "catalog/traits.h"
#include "edit/importers.h"
#include "model/flow.h"

namespace oxbow::edit {
namespace {

using model::Signal;
using syntax::NodeRef;

// The name of the attribute in `parent` that holds `node`.
std::string_view AttributeAround(NodeRef parent, NodeRef node) {
  for (const NodeRef child : parent.children()) {
    if (child.range().end < node.range().end) continue;
    const auto attribute = syntax::Cast<syntax::alloy::Assignment>(child);
    return attribute ? attribute->name().text() : AttributeAround(child, node);
  }
  return {};
}

}  // namespace

std::string_view NameOf(Signal signal) { return model::kSignalNames[static_cast<std::size_t>(signal)]; }

Signals SignalsTakenBy(std::string_view component) {
  Signals signals = {Signal::kMetrics, Signal::kLogs, Signal::kTraces};
  std::erase_if(signals, [&](Signal signal) { return !catalog::MayTake(component, NameOf(signal)); });
  return signals;
}

Senders::Senders(const Drafts& drafts, const References& references, const Context& context)
    : drafts_(drafts), context_(context) {
  std::map<const char*, const Reference*> by_start;
  for (const Reference& reference : references.all())
    by_start.emplace(reference.name.text().data(), &reference);
  for (const Entity* holder : references.entities()) {
    for (const model::Use& use : holder->uses) {
      if (const auto found = by_start.find(use.first.text().data()); found != by_start.end())
        by_target_[use.target].push_back({holder, found->second});
    }
  }
}

std::span<const Sender> Senders::To(const Entity& component) const {
  const auto found = by_target_.find(&component);
  return found != by_target_.end() ? found->second : std::span<const Sender>();
}

Signals Senders::SignalsOf(const Sender& sender) {
  const Entity& holder = *sender.holder;
  const Entity& target = *sender.reference->target;
  const Signal named = model::SignalNamedIn(
      catalog::SignalWord(holder.name, AttributeAround(holder.node, sender.reference->name)));
  if (holder.role == Entity::Role::kBuiltIn && named <= Signal::kTraces) return {named};
  if (!config_) {
    config_ = Evaluate(drafts_, context_);
    LearnFlow(*config_->instance());
  }
  const Signals& arriving = arriving_[target.node.text().data()];
  return arriving.empty() ? SignalsTakenBy(target.name) : arriving;
}

void Senders::LearnFlow(const model::Instance& top) {
  const model::Flow flow(top);
  for (const model::Component* component : flow.components()) {
    Signals& arriving = arriving_[component->entity->node.text().data()];
    bool is_unknown = flow.HasUnseenSenders(*component);
    for (const model::Link& link : flow.Into(*component)) {
      if (link.is_sent && link.signal <= Signal::kTraces) arriving.insert(link.signal);
      is_unknown = is_unknown || (link.is_sent && link.signal == Signal::kOther);
    }
    if (is_unknown) arriving.merge(SignalsTakenBy(component->entity->name));
  }
  LearnDeclares(top);
}

void Senders::LearnDeclares(const model::Instance& general) {
  for (const model::Component& component : general.components) {
    if (!component.entity->body || component.bodies.empty()) continue;
    if (component.entity->role == Entity::Role::kDeclare) {
      LearnFlow(*component.bodies.front());
    } else {
      LearnDeclares(*component.bodies.front());
    }
  }
}

std::set<const Entity*> NeededBy(const Entity& entity) {
  std::set<const Entity*> needed;
  for (std::vector<const Entity*> waiting = {&entity}; !waiting.empty();) {
    const Entity* next = waiting.back();
    waiting.pop_back();
    for (const model::Use& use : next->uses) {
      if (needed.insert(use.target).second) waiting.push_back(use.target);
    }
  }
  return needed;
}

}  // namespace oxbow::edit
