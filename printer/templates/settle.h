// Formats a template. Use `Format`.
#pragma once

#include "printer/options.h"
#include "printer/proof.h"
#include "syntax/tree.h"

namespace oxbow::printer::templates {

// Only gaps change: each takes Alloy's layout, as far as gaps.h allows. Repeats until nothing moves, and
// proves each pass. `tree` must have markup, and no errors.
Settled Settle(syntax::Tree tree, const Options& options);

}  // namespace oxbow::printer::templates
