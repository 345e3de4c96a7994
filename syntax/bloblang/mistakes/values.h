// Explains a value that is missing, and what follows a value but does not belong there.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

// `last` is none at the start of the file.
Diagnostic ExplainMissingValue(TokenRef last, TokenRef found);

// In each, `found` follows a complete value. `container` is the kind of the brackets around both.
Diagnostic ExplainAfterItem(NodeKind container, TokenRef found);
Diagnostic ExplainAfterStatement(TokenRef found);
Diagnostic ExplainAfterLoneValue(TokenRef found);
Diagnostic ExplainAfterHeader(TokenRef found);
Diagnostic ExplainMissingColon(TokenRef key, TokenRef found);
Diagnostic ExplainMissingArrow(TokenRef pattern, TokenRef found);

// A key that starts with a string must be just one quoted string.
Diagnostic ExplainComputedKey(TokenRef first, TokenRef last);

}  // namespace oxbow::syntax::bloblang
