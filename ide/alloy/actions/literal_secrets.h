// Has a secret that is written out in a config read from the environment instead.
#pragma once

#include "ide/alloy/actions/proposals.h"

namespace oxbow::ide::alloy {

// For the first few strings on these lines that are given where a secret is wanted, or under a key such as
// `Authorization`.
void ProposeVariablesForSecrets(Proposals& proposals, syntax::Range lines);

}  // namespace oxbow::ide::alloy
