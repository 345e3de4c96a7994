// The severities that a user has chosen.
#pragma once

#include <span>

#include "check/options.h"

namespace oxbow::check {

// False for a code which says that text was not read: as a warning, it would let unchecked text pass.
bool MayBeWarning(syntax::Code code);

// For finished findings, as fixing and evaluation go by what truly is an error.
void Regrade(std::span<const Grade> grades, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::check
