// Explains the operators and constructs of other languages, wherever one follows a value.
#pragma once

#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

// Whether a binary operator is only the start of a longer sign, such as `===` or `+=`.
bool IsForeignOperator(TokenRef token);
// `not`, `return` and the like, which may have a space and a parenthesis after them.
bool IsForeignWord(TokenRef word);

// `found` follows a value and cannot continue it. Nothing if only the context can say why.
std::optional<Diagnostic> ExplainAfterValue(TokenRef found);

// For `[` after a value, or after the path of an assignment.
Diagnostic ExplainIndexing(TokenRef opener, bool in_target);
// In Bento, what stands where the `]` should.
Diagnostic ExplainAfterSubscript(TokenRef found);
Diagnostic ExplainRepeatedPrefix(TokenRef second);

}  // namespace oxbow::syntax::bloblang
