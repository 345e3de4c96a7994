// Explains mistakes in and around expressions. Throughout, `value` is the first token of a complete
// expression, and `found` is the token that cannot stand where it does.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

Diagnostic ExplainMissingValue(TokenRef found);

Diagnostic ExplainAfterAttribute(TokenRef value, TokenRef found);
Diagnostic ExplainAfterItem(TokenRef opener, TokenRef value, TokenRef found);
// In a group or an index.
Diagnostic ExplainBeforeCloser(TokenRef opener, TokenRef value, TokenRef found);

// Whether `found` reads as the next item of the list.
bool OnlyLacksComma(TokenRef opener, TokenRef found);
Diagnostic ExplainMissingComma(TokenRef opener, TokenRef found);
// A semicolon between items, or a comma that starts a line.
Diagnostic ExplainItemSeparator(TokenRef found);
Diagnostic ExplainNotAField(TokenRef opener, TokenRef found);

}  // namespace oxbow::syntax::alloy
