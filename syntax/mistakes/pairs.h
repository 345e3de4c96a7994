// Explains brackets that do not pair up.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax {

// `last` is the last token that belongs inside.
Diagnostic ExplainUnclosed(TokenRef opener, TokenRef last);
Diagnostic ExplainWrongCloser(TokenRef opener, TokenRef closer);
Diagnostic ExplainSwappedClosers(TokenRef first);
Diagnostic ExplainStrayCloser(TokenRef closer);
// A value that starts at the end of a line, and has only its closer.
Diagnostic ExplainMissingOpener(TokenRef line_end, TokenRef closer);
// The indented lines from `first` on have only their closer.
Diagnostic ExplainLostOpeningLine(TokenRef first, TokenRef closer);
// A header with statements indented below it. `closed` if a spare `}` follows them.
Diagnostic ExplainMissingBrace(TokenRef header_end, bool closed);

}  // namespace oxbow::syntax
