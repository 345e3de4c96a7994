// Templates of valid configs, with tags and white space wherever they may be.
#pragma once

#include <string>

#include "fuzz/choices.h"
#include "syntax/dialect.h"

namespace oxbow::fuzz {

// A placeholder's name says what it stands for: `value`, `word`, `items`, `fields` or `rules`.
std::string GenerateTemplate(Choices& choices, syntax::Dialect dialect);

}  // namespace oxbow::fuzz
