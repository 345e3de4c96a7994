// What must hold of the parser, for any bytes. Each function throws `Violation`.
#pragma once

#include <string_view>

#include "syntax/diagnostic.h"
#include "syntax/language.h"

namespace oxbow::properties {

// The leaves spell the input, the tree's invariants hold, the diagnostics are sound, and the vector
// scanners agree with the plain ones. Without errors, every view of a mapping has all its parts.
void CheckParsing(std::string_view text, syntax::Language language = syntax::Language::kAlloy);

// They are in order, lie inside the source, can be rendered, and have fixes that can be applied.
void CheckDiagnostics(const syntax::Source& source, const syntax::Diagnostics& diagnostics);

}  // namespace oxbow::properties
