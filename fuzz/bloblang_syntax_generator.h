// Makes Bloblang that fits the grammar, with blanks, comments and line breaks in every position that
// allows them. It pays no heed to types, so a mapping may not load.
#pragma once

#include <string>

#include "fuzz/choices.h"

namespace oxbow::fuzz {

std::string GenerateBloblangSyntax(Choices& choices);

// `text` with a few slips such as people make in Bloblang.
std::string DamageBloblang(std::string text, Choices& choices);

}  // namespace oxbow::fuzz
