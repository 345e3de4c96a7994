// Explains mistakes that reach across a file in either language.
#pragma once

#include <optional>
#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::syntax {

// For UTF-16 or binary data, adds the one diagnostic and gives a tree of one error node.
// Throws std::length_error if `source` is over `kMaxSourceSize`.
std::optional<Tree> RefuseNonText(const Source& source, Diagnostics& diagnostics);

std::optional<Diagnostic> FindMergeConflict(const Tree& tree);
// Line numbers, or the marks of a diff or a quotation.
std::optional<Diagnostic> FindPastedMargin(const Tree& tree);
// Only LF ends a line, so a file with none is one line, and its first comment hides all the rest.
std::optional<Diagnostic> FindBareCarriageReturns(const Tree& tree, bool has_errors, Language language);
Diagnostic ExplainTemplate(Range range, std::string_view placeholder);
// `fix` replaces each of them.
Diagnostic ExplainBareCarriageReturns(std::vector<TextEdit> fix, Language language);

Diagnostics Only(Diagnostic cause);

}  // namespace oxbow::syntax
