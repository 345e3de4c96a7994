// Takes statements and items out, with their comments and the lines that they leave empty.
#pragma once

#include <span>

#include "edit/draft.h"

namespace oxbow::edit {

// `nodes` are in order, and apart. Nothing is asked about their uses.
void Delete(Draft& draft, std::span<const syntax::NodeRef> nodes);

}  // namespace oxbow::edit
