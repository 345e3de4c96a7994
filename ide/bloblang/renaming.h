// Renames a variable, a lambda's parameter, or a map in all the files that share it.
#pragma once

#include "ide/bloblang/programs.h"

namespace oxbow::ide::bloblang {

// Not a key of the metadata, which other programs read.
bool IsRenameable(const Mention& mention);

// `subject` is of the own file, or null. Throws `Refusal`.
std::vector<Rewrite> RenameName(const Programs& programs, const Mention* subject, const std::string& name,
                                const printer::Options& format);

}  // namespace oxbow::ide::bloblang
