// Whether formatting kept what a mapping says.
#pragma once

#include <string_view>

#include "syntax/tree.h"

namespace oxbow::printer::bloblang {

// All that formatting keeps of a comment: it drops the blanks at its end.
std::string_view KeptText(const syntax::Tree& tree, const syntax::Comment& comment);

// The same tokens, the same comments between them, and the same nodes. Spacing is part of the grammar, so
// equal tokens need not give equal nodes.
bool SameTree(const syntax::Tree& before, const syntax::Tree& after);

}  // namespace oxbow::printer::bloblang
