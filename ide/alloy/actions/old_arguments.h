// Replaces an argument that is deprecated or gone, as catalog/upgrades.json says.
#pragma once

#include "ide/alloy/actions/proposals.h"

namespace oxbow::ide::alloy {

// For the attribute or the block whose name starts at `offset`.
void ProposeReplacement(Proposals& proposals, std::uint32_t offset);

}  // namespace oxbow::ide::alloy
