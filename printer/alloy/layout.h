// One pass of Alloy's layout. Use `Format`, which repeats and proves it.
#pragma once

#include <optional>

#include "printer/alloy/token_writer.h"
#include "printer/options.h"
#include "syntax/tree.h"

namespace oxbow::printer::alloy {

// `tree` must have parsed without errors. Nothing if the text would be too large.
std::optional<syntax::Source> LayOut(const syntax::Tree& tree, const Options& options, Comments comments);

// Whether that would give the tree's own source. It writes nothing, and stops at the first difference.
bool IsLaidOut(const syntax::Tree& tree, const Options& options, Comments comments);

// Whether a raw object key means the same in `"` quotes, and is written so.
bool TakesDoubleQuotes(syntax::TokenRef key);

}  // namespace oxbow::printer::alloy
