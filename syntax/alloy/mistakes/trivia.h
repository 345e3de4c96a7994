// Explains mistakes that the grammar never sees: in comments, and in single characters.
#pragma once

#include <string_view>

#include "syntax/alloy/lexer.h"
#include "syntax/diagnostic.h"

namespace oxbow::syntax::alloy {

void DiagnoseTrivia(const Source& source, const Lexed& lexed, Diagnostics& diagnostics);

bool EndsInUnclosedComment(const Source& source, const Lexed& lexed);

}  // namespace oxbow::syntax::alloy
