// Says why a value is not known, and where a component's targets go out of sight.
#pragma once

#include <string>

#include "model/instance.h"
#include "trace/pinned_world.h"

namespace oxbow::trace {

// Follows arguments and exports back to the variables and the components that `attribute` depends on.
std::string WhyUnknown(const model::Statement& attribute, const model::Instance& instance,
                       const PinnedWorld& world);

// For a component that the flow of `top` says has unseen takers.
std::string WhereTargetsAreLost(const model::Component& component, const model::Instance& top);

}  // namespace oxbow::trace
