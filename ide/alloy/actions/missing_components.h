// Creates what a config names but lacks.
#pragma once

#include "ide/alloy/actions/proposals.h"

namespace oxbow::ide::alloy {

// The component or the `argument` for the reference at `offset`.
void ProposeComponent(Proposals& proposals, std::uint32_t offset);

// A `declare` for the block whose name is at `offset`, with the arguments and exports that its uses show.
void ProposeDeclare(Proposals& proposals, std::uint32_t offset);

}  // namespace oxbow::ide::alloy
