// Makes YAML and Markdown files with configs inside, in every style that they can be written in.
#pragma once

#include <string>

#include "fuzz/choices.h"

namespace oxbow::fuzz {

std::string GenerateHost(Choices& choices);

}  // namespace oxbow::fuzz
