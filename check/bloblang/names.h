// Warns of the names that load, but fail when they are reached or are on their way out.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::check::bloblang {

// A variable that nothing sets, a map that is not there, and a function or method that has a new name.
// `tree` must have parsed without errors.
void CheckNames(const syntax::Tree& tree, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check::bloblang
