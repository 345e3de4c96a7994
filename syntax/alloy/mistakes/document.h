// Explains mistakes that reach across a file, and would otherwise draw an error on every line.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// Replaces the diagnostics that follow from one cause with that cause: the file is JSON, YAML or a
// template, say. Lines that end in a bare CR are reported even if nothing else was.
Diagnostics TraceToCommonCause(const Tree& tree, Diagnostics diagnostics);

}  // namespace oxbow::syntax::alloy
