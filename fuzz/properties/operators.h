// What must hold of Alloy's operators.
#pragma once

#include <string_view>

namespace oxbow::properties {

// Takes a generator's choices, and throws `Violation`. Integer results agree with 128-bit arithmetic.
// Operators group as the language says. Equality and order obey their laws.
void CheckOperators(std::string_view input);

}  // namespace oxbow::properties
