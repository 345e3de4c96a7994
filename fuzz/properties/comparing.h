// What must hold of the semantic diff. Throws `Violation`.
#pragma once

#include <string_view>

#include "fuzz/choices.h"

namespace oxbow::properties {

// A config equals its formatted self; a new value for any attribute, and the loss of any statement, show.
void CheckComparing(std::string_view text, fuzz::Choices choices);

}  // namespace oxbow::properties
