// Components that do no good: nothing refers to them, or what they put out goes nowhere.
#pragma once

#include <functional>

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

// Says nothing of a document with an error, which is the likelier cause.
void CheckUnused(const Module& module, const Catalog& catalog,
                 const std::function<bool(const Entity&)>& is_used_elsewhere);

}  // namespace oxbow::check::alloy
