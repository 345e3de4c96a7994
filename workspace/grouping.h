// Which inputs make one config, when they are taken as Alloy would load them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "syntax/language.h"
#include "workspace/discovery.h"

namespace oxbow::workspace {

// A folder's Alloy files of one extension are a config, and so are all that were named. Hosts and mappings
// are each alone. Gives indexes of `inputs`.
std::vector<std::vector<std::size_t>> GroupIntoConfigs(std::span<const Input> inputs);

// Those that hold the `.alloy` files among `inputs`.
std::vector<std::string> FoldersOfConfigs(std::span<const Input> inputs);

}  // namespace oxbow::workspace
