// Makes valid Alloy, with comments and line breaks in every position that allows them.
#pragma once

#include <string>

#include "fuzz/choices.h"

namespace oxbow::fuzz {

std::string GenerateProgram(Choices& choices);

// `text` with a few slips such as people make: a piece dropped, doubled or replaced.
std::string Damage(std::string text, Choices& choices);

}  // namespace oxbow::fuzz
