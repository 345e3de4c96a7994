// Follows a module's `declare`, arguments and exports into the configs that import it.
#pragma once

#include <memory>
#include <vector>

#include "edit/address.h"
#include "edit/context.h"
#include "edit/uses.h"
#include "model/config.h"

namespace oxbow::edit {

// The drafts' texts, evaluated. Its nodes are not theirs, but have the same bytes of the same sources.
std::unique_ptr<model::Config> Evaluate(const Drafts& drafts, const Context& context);

// Those that the address selects.
std::vector<Port> SelectPorts(Draft& draft, const Address& address);

// A quick test, which is true wherever `FindPortUses` may find one.
bool MayUsePorts(const Drafts& drafts, const Context& context);

struct PortUse {
  // "`ship` of lib.alloy"
  std::string Describe() const;
  // For one that is not certain.
  syntax::Diagnostic Doubt() const;

  const Port* port;
  Mention mention;
  bool is_certain;  // Otherwise the names fit, but the import is not in sight or cannot be followed.
};

// Where the drafts spell any of the context's ports. `references` are theirs.
std::vector<PortUse> FindPortUses(const Drafts& drafts, const References& references, const Context& context);

}  // namespace oxbow::edit
