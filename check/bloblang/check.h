// Checks a Bloblang mapping without running it.
#pragma once

#include "eval/world.h"
#include "syntax/diagnostic.h"

namespace oxbow::check::bloblang {

// Adds the syntax errors or, if there are none, the load errors and the warnings. An unknown function or
// method is only a warning, because plugins add names. Imports are read through `host`, if there is one.
void Check(const eval::SourceFile& file, const eval::World* world, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check::bloblang
