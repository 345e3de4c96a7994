// Looks into the files that a walk does not take, for configs that the user may think were read.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "workspace/skip.h"

namespace oxbow::workspace {

bool IsConfigName(std::string_view name);

// Whether a file of this name, which is not a config's, is worth a look.
bool IsSuspectName(std::string_view name);

// Those of the files at `paths` that hold a config, with the reason why it was not read.
std::vector<Skip> FindConfigsAmong(std::span<const std::string> paths, bool wants_mappings, unsigned threads);

}  // namespace oxbow::workspace
