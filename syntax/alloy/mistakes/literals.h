// Explains strings that are badly quoted or escaped, and text that has no quotes at all.
#pragma once

#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/mistakes/strings.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// For a string that is `Flaw::kMalformed`.
Diagnostic ExplainString(TokenRef string);

// Bare text, a placeholder or an unknown character, where a value should be.
Diagnostic ExplainForeignValue(TokenRef token);

// The tokens from `first` through `last` were meant as one string.
Diagnostic ExplainUnquoted(TokenRef first, TokenRef last);

// `<NAME>`, as documentation writes what the reader must fill in.
std::optional<Diagnostic> ExplainAngleBrackets(TokenRef first);

// YAML's `|` or `>`, which takes the lines below as text.
bool IsYamlBlockScalar(TokenRef token);

}  // namespace oxbow::syntax::alloy
