// Makes configs of the catalog's components, which are right in most places and wrong in a few.
#pragma once

#include <string>

#include "fuzz/choices.h"

namespace oxbow::fuzz {

std::string GenerateComponents(Choices& choices);

}  // namespace oxbow::fuzz
