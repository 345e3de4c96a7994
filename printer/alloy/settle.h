// Repeats Alloy's layout until nothing moves, proving each step.
//
// Layout depends on the lines that tokens are on, which layout changes: `a = {⏎}` becomes a
// one-line statement, and only then lines up with its neighbours. Real files need one pass or two.
#pragma once

#include <cstdint>
#include <optional>

#include "printer/options.h"
#include "printer/proof.h"

namespace oxbow::printer::alloy {

// `tree` must have parsed without errors. A text that differs from its source has been parsed again,
// has the same tokens and comments, and is left unchanged by another pass.
Settled Settle(syntax::Tree tree, const Options& options);

// Whether `Settle` is sure to return the source, or sure not to. Needs no proof.
std::optional<bool> IsSettled(const syntax::Tree& tree, const Options& options);

}  // namespace oxbow::printer::alloy
