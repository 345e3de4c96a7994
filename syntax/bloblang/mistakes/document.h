// Explains mistakes that the grammar never sees, and those that reach across a file.
#pragma once

#include <vector>

#include "syntax/bloblang/lexer.h"
#include "syntax/diagnostic.h"

namespace oxbow::syntax::bloblang {

// Comments in another language's style, lookalike characters, and text that is not UTF-8.
void DiagnoseTrivia(const Source& source, const Lexed& lexed, Diagnostics& diagnostics);

// Whether a `/*` runs to the end of the file.
bool EndsInUnclosedComment(const Source& source, const Lexed& lexed);

// Replaces the diagnostics that follow from one cause with that cause: the file is YAML or a template, say.
Diagnostics TraceToCommonCause(const Tree& tree, const Lexed& lexed, Diagnostics diagnostics);

// A byte order mark, and a last comment without its line end. Given `repairs`, they go there.
void DiagnoseEnds(const Tree& tree, Diagnostics& diagnostics, std::vector<TextEdit>* repairs);

}  // namespace oxbow::syntax::bloblang
