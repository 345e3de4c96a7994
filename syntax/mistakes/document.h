// Explains mistakes that reach across a file in either language.
#pragma once

#include <optional>
#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::syntax {

// One error node over the whole text.
Tree OpaqueTree(const Source& source);

// For UTF-16 or binary data, adds the one diagnostic and gives a tree of one error node.
// Throws std::length_error if `source` is over `kMaxSourceSize`.
std::optional<Tree> RefuseNonText(const Source& source, Diagnostics& diagnostics);

std::optional<Diagnostic> FindMergeConflict(const Tree& tree);
// Line numbers, or the marks of a diff or a quotation.
std::optional<Diagnostic> FindPastedMargin(const Tree& tree);
// Only LF ends a line, so a file with none is one line, and its first comment hides all the rest.
std::optional<Diagnostic> FindBareCarriageReturns(const Tree& tree, bool has_errors, Language language);
// What a template's markers stand for decides what the text around them means, so then no fix is certain.
// Nor is one while a bracket lacks its partner, other than that which adds the bracket.
void DropDoubtfulFixes(const Tree& tree, Diagnostics& diagnostics);

Diagnostic ExplainTemplate(Range range, std::string_view placeholder);
// `fix` replaces each of them.
Diagnostic ExplainBareCarriageReturns(std::vector<TextEdit> fix, Language language);

Diagnostics Only(Diagnostic cause);

}  // namespace oxbow::syntax
