// Warns where Bloblang's operators depart from its own guide to them, or from habit.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::check::bloblang {

// `tree` must have parsed without errors.
void CheckOperators(const syntax::Tree& tree, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check::bloblang
