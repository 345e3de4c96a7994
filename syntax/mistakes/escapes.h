// Explains backslashes that start no valid escape.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::syntax {

// For a closed `"` string that holds a bad escape.
Diagnostic ExplainEscapes(TokenRef string, Language language);

// If `\'` is the only bad escape in a closed `"` string, appends the edits that write it as `'`.
bool RepairApostrophes(TokenRef string, std::vector<TextEdit>& repairs);

}  // namespace oxbow::syntax
