// Applies the fixes that diagnostics carry.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "check/check.h"

namespace oxbow::check {

// Gives the findings of these files first, in their order.
using CheckFiles = std::function<std::vector<Findings>(std::span<const eval::SourceFile>, const Options&)>;

// Checks and fixes until no fix is left, and returns the last findings, whose sources are the new texts.
//
// A fix for a syntax error rests on a guess at how the text around it reads. So there is none near an error
// that has no fix, and a file keeps its text if its fixes bring out an error that it did not have.
// A round of fixes is not made if it would give a file its first syntax error, or leave the same complaint
// in the same place. If the rounds never end, none is made.
std::vector<Findings> FixAll(std::vector<eval::SourceFile> files, const Options& options,
                             const CheckFiles& check);

// Whether the text did not parse, so that nothing else of it was checked.
bool HasSyntaxError(const syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check
