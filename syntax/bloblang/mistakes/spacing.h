// Explains spaces and line breaks that are missing, or not allowed.
#pragma once

#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

Diagnostic ExplainTightSign(TokenRef sign, bool before, bool after);
Diagnostic ExplainKeywordSpacing(TokenRef keyword);
Diagnostic ExplainElseIfSpacing(TokenRef else_word);
// `is_nested` if it is inside brackets, where `a (b)` may be two items.
Diagnostic ExplainGapBefore(TokenRef token, bool is_nested);
Diagnostic ExplainBreakBefore(TokenRef token);
Diagnostic ExplainBreakAfter(TokenRef token);

// A line starts with a dot, an operator, a comma or a colon. `MoveToLineAbove` makes the fix.
Diagnostic ExplainLeading(TokenRef token);
void MoveToLineAbove(TokenRef token, std::vector<TextEdit>& fix);

}  // namespace oxbow::syntax::bloblang
