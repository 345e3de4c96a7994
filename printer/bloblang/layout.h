// Bloblang's layout. It changes spacing only, and the lines that the author chose decide what opens up.
#pragma once

#include "printer/options.h"
#include "printer/page.h"
#include "syntax/tree.h"

namespace oxbow::printer::bloblang {

// `tree` must have parsed without errors, and `options` must name a line ending and an indentation.
Printed LayOut(const syntax::Tree& tree, const Options& options, Goal goal);

}  // namespace oxbow::printer::bloblang
