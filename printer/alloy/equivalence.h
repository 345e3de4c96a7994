// Whether formatting kept what a file says.
#pragma once

#include "syntax/tree.h"

namespace oxbow::printer::alloy {

// The same tokens, but for trailing commas and the quotes of keys, and the same comments, but for CRs.
// Both trees must have parsed without errors. Then equal tokens give equal structure: moving a
// line break can only make valid Alloy invalid.
bool SameTokensAndComments(const syntax::Tree& before, const syntax::Tree& after);

}  // namespace oxbow::printer::alloy
