// The actions on an Alloy config. A broken one has none.
#pragma once

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

std::vector<Action> RemediesFor(const Project& project, const syntax::Diagnostic& finding,
                                const printer::Options& format);

std::vector<Action> RefactoringsOf(const Project& project, syntax::Range lines,
                                   const printer::Options& format);

}  // namespace oxbow::ide::alloy
