// Finds the uses of a module's `declare`, argument or export in the other folders of the workspace.
#pragma once

#include <span>
#include <vector>

#include "ide/alloy/mentions.h"

namespace oxbow::ide::alloy {

// The files of the `known` occurrences are not searched again.
std::vector<Occurrence> OccurrencesInImporters(const Project& project, const Mention& subject,
                                               std::span<const Occurrence> known);

}  // namespace oxbow::ide::alloy
