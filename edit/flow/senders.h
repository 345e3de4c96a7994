// The places that name a component's exports, and the OpenTelemetry signals that they send to it.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "edit/context.h"
#include "model/config.h"
#include "model/signal.h"

namespace oxbow::edit {

using Signals = std::set<model::Signal>;

std::string_view NameOf(model::Signal signal);
// Those of OpenTelemetry that the component so named takes.
Signals SignalsTakenBy(std::string_view component);

struct Sender {
  const Entity* holder;  // In the module of the component.
  const Reference* reference;
};

class Senders {
 public:
  // All three must outlive it.
  Senders(const Drafts& drafts, const References& references, const Context& context);

  std::span<const Sender> To(const Entity& component) const;
  // If the input is handed to a module or exported, all that may arrive.
  Signals SignalsOf(const Sender& sender);

 private:
  // Adds what flows into the components of `top`, and of each `declare` in it.
  void LearnFlow(const model::Instance& top);
  void LearnDeclares(const model::Instance& general);

  const Drafts& drafts_;
  const Context& context_;
  std::map<const Entity*, std::vector<Sender>> by_target_;
  std::unique_ptr<model::Config> config_;    // Only once a signal is not plain to see.
  std::map<const char*, Signals> arriving_;  // By where a component starts.
};

// The entities that `entity` needs, directly or not.
std::set<const Entity*> NeededBy(const Entity& entity);

}  // namespace oxbow::edit
