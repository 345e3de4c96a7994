// Warns of what is valid Bloblang, but means something else than it does in other languages.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::check::bloblang {

// Bare words that were hardly meant as fields, placeholders in strings, and time formats of the wrong kind.
// `tree` must have parsed without errors.
void CheckHabits(const syntax::Tree& tree, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check::bloblang
