// Makes Bloblang mappings that mostly run: operands, targets and arguments usually have a type that fits.
#pragma once

#include <string>

#include "fuzz/choices.h"

namespace oxbow::fuzz {

// It may use the fields, metadata and files that `properties::CheckMapping` provides, and any library row.
std::string GenerateRunnableMapping(Choices& choices);

}  // namespace oxbow::fuzz
