// Checks the stages and rules that a template defines for use inside a component.
#pragma once

#include "check/check.h"

namespace oxbow::check::alloy {

// Adds their errors to what was found in a file.
void CheckDefinitions(const Checker& checker, const Options& options, Findings& findings);

}  // namespace oxbow::check::alloy
