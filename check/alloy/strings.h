// Strings and comments that do not hold what they seem to.
#pragma once

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

// Warns of escapes that were meant as backslashes, and of characters that cannot be seen.
void CheckStringsAndComments(File& document);

}  // namespace oxbow::check::alloy
