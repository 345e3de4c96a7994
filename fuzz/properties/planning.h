// A plan equals its steps.
#pragma once

#include <string_view>

#include "fuzz/choices.h"

namespace oxbow::properties {

// Makes a plan for `text`, a module and its importer. Applying it must give what its steps give one at a
// time, each on fresh texts; an `insert` must be safe to repeat. Throws `Violation`.
void CheckPlanning(std::string_view text, fuzz::Choices choices);

// Any bytes give a plan, or one error inside them.
void CheckPlanText(std::string_view bytes);

}  // namespace oxbow::properties
