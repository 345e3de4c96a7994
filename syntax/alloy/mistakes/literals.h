// Explains strings that are badly quoted or escaped, and text that has no quotes at all.
#pragma once

#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// Whether `token` is a `"` string that ends where it should, whatever its escapes.
bool IsClosedString(TokenRef token);

// For a string that is `Flaw::kMalformed`.
Diagnostic ExplainString(TokenRef string);

// A quote that is missing, or one that ends a string too early, on the line of `anchor`.
std::optional<Diagnostic> ExplainQuotingOnLine(TokenRef anchor);

// Bare text, a placeholder or an unknown character, where a value should be.
Diagnostic ExplainForeignValue(TokenRef token);

// The tokens from `first` through `last` were meant as one string.
Diagnostic ExplainUnquoted(TokenRef first, TokenRef last);

// `<NAME>`, as documentation writes what the reader must fill in.
std::optional<Diagnostic> ExplainAngleBrackets(TokenRef first);

// YAML's `|` or `>`, which takes the lines below as text.
bool IsYamlBlockScalar(TokenRef token);

}  // namespace oxbow::syntax::alloy
