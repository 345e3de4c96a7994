// Renames a label or a `foreach` variable, in every file that is seen to use it.
#pragma once

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

// Throws `Refusal`.
std::vector<Rewrite> RenameAt(const Project& project, std::uint32_t offset, const std::string& name,
                              const printer::Options& format);

}  // namespace oxbow::ide::alloy
