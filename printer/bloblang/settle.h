// Lays a mapping out, and proves the result. One pass is enough: the proof shows that a second changes
// nothing.
#pragma once

#include "printer/options.h"
#include "printer/proof.h"

namespace oxbow::printer::bloblang {

// `tree` must have parsed without errors.
Settled Settle(const syntax::Tree& tree, const Options& options);

// Whether `Settle` would return the source. Needs no proof.
bool IsSettled(const syntax::Tree& tree, const Options& options);

}  // namespace oxbow::printer::bloblang
