// How the flow of data differs between two configs.
#pragma once

#include "edit/diff/difference.h"
#include "edit/diff/meaning.h"

namespace oxbow::edit::diff {

// Fills in the `rewirings` and the `graph` of a difference that has its `changes`.
void TraceRewiring(const model::Config& before, const model::Config& after, const Relabelling& labels,
                   Difference& difference);

}  // namespace oxbow::edit::diff
