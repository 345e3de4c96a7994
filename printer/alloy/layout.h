// One pass of Alloy's layout. Use `Format`, which repeats and proves it.
#pragma once

#include "printer/alloy/token_writer.h"
#include "printer/options.h"
#include "printer/page.h"
#include "syntax/tree.h"

namespace oxbow::printer::alloy {

// `tree` must have parsed without errors.
Printed LayOut(const syntax::Tree& tree, const Options& options, Goal goal, Comments comments);

// Whether a raw object key means the same in `"` quotes, and is written so.
bool TakesDoubleQuotes(syntax::TokenRef key);

}  // namespace oxbow::printer::alloy
