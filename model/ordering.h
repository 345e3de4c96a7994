// The order in which a module's entities can be evaluated.
#pragma once

#include <vector>

#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

// Each entity after those that it uses. A use that closes a cycle is reported, and otherwise ignored.
std::vector<const Entity*> OrderByUse(const Module& module);

}  // namespace oxbow::model
