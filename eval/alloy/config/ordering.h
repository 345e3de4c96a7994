// The order in which a module's entities can be evaluated.
#pragma once

#include <vector>

#include "eval/alloy/config/module.h"

namespace oxbow::eval::alloy {

// Each entity after those that it uses. A use that closes a cycle is reported, and otherwise ignored.
std::vector<const Entity*> OrderByUse(const Module& module);

}  // namespace oxbow::eval::alloy
