// Checks a Bloblang mapping without running it.
#pragma once

#include "check/bloblang/options.h"
#include "eval/world.h"
#include "syntax/diagnostic.h"

namespace oxbow::check::bloblang {

// Adds the syntax errors or, if there are none, the load errors and the warnings. Without a dialect, an
// unknown function or method is only a warning. Imports and variables are read through `world`, if there is
// one.
void Check(const eval::SourceFile& file, const eval::World* world, syntax::Diagnostics& diagnostics,
           const Options& options = {});

}  // namespace oxbow::check::bloblang
