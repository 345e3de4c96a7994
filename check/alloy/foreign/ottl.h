// OTTL in an attribute.
#pragma once

#include "check/alloy/rules/subject.h"

namespace oxbow::check::alloy {

// The words of a record are a dialect, `statement`, `condition` or `value`, and then one of
//
//   in CONTEXT    the context is fixed
//   of SIGNAL     it is the block's `context`, or else inferred: once for all statements, or for each
//   condition
void CheckOttl(const Subject& subject, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
