// Makes a broken config fit for evaluation.
#pragma once

#include "syntax/tree.h"

namespace oxbow::ide::alloy {

// A text that parses cleanly, with each sound attribute and block header of `broken` at the offset that it
// has there. The rest is blank, and every block is closed.
syntax::Source Mend(const syntax::Tree& broken);

}  // namespace oxbow::ide::alloy
