// Makes configs that mostly evaluate: operands and arguments usually have a type that fits.
#pragma once

#include <string>

#include "fuzz/choices.h"

namespace oxbow::fuzz {

// The expressions may use the names that `properties::CheckEvaluating` defines.
std::string GenerateConfig(Choices& choices);

}  // namespace oxbow::fuzz
