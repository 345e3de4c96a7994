// Parses a template of Alloy. Callers use `alloy::Parse`.
#pragma once

#include <vector>

#include "syntax/alloy/schema.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::templates {

// A mistake that a tag may explain is not reported: its statement is skipped instead.
[[nodiscard]] Tree Parse(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs,
                         const alloy::Schema* schema);

}  // namespace oxbow::syntax::templates
