// Explains lines that are no statement, and statements that are out of place.
#pragma once

#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

// `first` starts no statement. Nothing if it may start a value.
std::optional<Diagnostic> ExplainStatement(TokenRef first);
// A value stands where a statement should.
Diagnostic ExplainUnassigned(TokenRef first, TokenRef last);
// `let` or `meta` lacks its name or its `=`.
Diagnostic ExplainBinding(TokenRef keyword);
Diagnostic ExplainKeywordWithoutName(TokenRef keyword);
Diagnostic ExplainMapName(TokenRef name);

Diagnostic ExplainSeparator(TokenRef separator);
Diagnostic ExplainSharedLine(TokenRef second);

Diagnostic ExplainFrom(TokenRef keyword);
Diagnostic ExplainNotAtTop(TokenRef keyword);
Diagnostic ExplainMetaInMap(TokenRef keyword);
Diagnostic ExplainStatementInBody(TokenRef first);
Diagnostic ExplainStatementInObject(TokenRef first);

Diagnostic ExplainStrayElse(TokenRef word);
Diagnostic ExplainElseCondition(TokenRef word);
Diagnostic ExplainElif(TokenRef word);
// A word that starts with `else` follows an `if` expression.
Diagnostic ExplainFalseElse(TokenRef word);
Diagnostic ExplainMissingCondition(TokenRef keyword);
// The line ends where `{` should follow. `closed` if a spare `}` follows the lines below.
Diagnostic ExplainLoneHeader(TokenRef last, bool closed);

}  // namespace oxbow::syntax::bloblang
