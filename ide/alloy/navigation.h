// From a name to its definition and its uses.
#pragma once

#include "ide/alloy/mentions.h"

namespace oxbow::ide::alloy {

// The mention under the cursor, if it stands for a block or a variable. The others take such a one.
std::optional<Mention> SubjectAt(const Project& project, std::uint32_t offset, Reach reach);

// Nothing if it is inside an imported string.
std::optional<Occurrence> DefinitionOf(const Project& project, const Mention& subject);

std::vector<Occurrence> OccurrencesOf(const Project& project, const Mention& subject, Reach reach);

}  // namespace oxbow::ide::alloy
