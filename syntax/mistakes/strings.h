// Explains strings that are badly quoted.
#pragma once

#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::syntax {

// Whether `token` is a `"` string that ends where it should, whatever its escapes.
bool IsClosedString(TokenRef token);

// For a `kString` that is `Flaw::kMalformed`, and has one quotation mark at its start.
Diagnostic ExplainQuotedString(TokenRef string, Language language);

// A quote that is missing, or one that ends a string too early, on the line of `anchor`.
std::optional<Diagnostic> ExplainQuotingOnLine(TokenRef anchor, Language language);

}  // namespace oxbow::syntax
