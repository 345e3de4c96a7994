// Explains mistakes that the grammar never sees: in comments, and in single characters.
#pragma once

#include <string_view>

#include "syntax/alloy/lexer.h"
#include "syntax/diagnostic.h"

namespace oxbow::syntax::alloy {

void DiagnoseTrivia(const Source& source, const Lexed& lexed, Diagnostics& diagnostics);

bool EndsInUnclosedComment(const Source& source, const Lexed& lexed);

// The first character of `text`, which is at `offset`, belongs to no token.
Diagnostic ExplainCharacter(std::string_view text, std::uint32_t offset);

}  // namespace oxbow::syntax::alloy
