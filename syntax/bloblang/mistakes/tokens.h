// Explains strings, numbers and names that are not spelled as Bloblang needs.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

// For a string or a name that is `Flaw::kMalformed`.
Diagnostic ExplainMalformed(TokenRef token);
// Bare text, a placeholder or an unknown character, where a value should be.
Diagnostic ExplainForeignValue(TokenRef token);
// For a name that `StartsLikeLiteral`.
Diagnostic ExplainLiteralPrefix(TokenRef name);
Diagnostic ExplainLargeNumber(TokenRef number);
// For the name of a function, a method or an argument.
Diagnostic ExplainCapitals(TokenRef name);
Diagnostic ExplainLoneDollar(TokenRef dollar);
Diagnostic ExplainLoneDot(TokenRef dot);

// Puts `first` through `last` in quotes, as one name.
Diagnostic ExplainNameNeedsQuotes(TokenRef first, TokenRef last);

}  // namespace oxbow::syntax::bloblang
