// Applies the fixes that diagnostics carry.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "check/check.h"

namespace oxbow::check {

// The edits of as many fixes as do not touch each other. The rest need another check of the new text.
std::vector<syntax::TextEdit> CompatibleFixes(const syntax::Diagnostics& diagnostics);

// Gives the findings of these files first, in their order.
using CheckFiles = std::function<std::vector<Findings>(std::span<const eval::SourceFile>)>;

// Checks and fixes until no fix is left, and returns the last findings, whose sources are the new texts.
// A round of fixes is not made if it would give a file its first syntax error, or leave the same complaint
// in the same place. If the rounds never end, none is made.
std::vector<Findings> FixAll(std::vector<eval::SourceFile> files, const CheckFiles& check);

// Whether the text did not parse, so that nothing else of it was checked.
bool HasSyntaxError(const syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check
