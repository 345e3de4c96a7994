// Whether a block may stand where it does, under the label that it has.
#pragma once

#include "check/alloy/vocabulary.h"
#include "check/options.h"

namespace oxbow::check::alloy {

void CheckLabel(Block block, std::string_view name, bool is_needed, Diagnostics& diagnostics);

// Its label, its scope and its stability.
void CheckHeader(const Entity& entity, const CatalogEntry& entry, const Options& options,
                 Diagnostics& diagnostics);

// Reports attributes outside any block, and what an imported module may not hold.
void CheckTopLevel(const Module& module);

}  // namespace oxbow::check::alloy
