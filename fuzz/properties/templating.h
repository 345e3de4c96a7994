// What must hold of a template, for any bytes. Throws `Violation`.
#pragma once

#include "syntax/source.h"

namespace oxbow::properties {

// The leaves spell it, and checking it ends. Formatting refuses only a syntax error, is stable, and changes
// no token of a rendering that parses. `is_valid` says that it must also be free of errors.
void CheckTemplate(const syntax::Source& source, bool is_valid);

}  // namespace oxbow::properties
