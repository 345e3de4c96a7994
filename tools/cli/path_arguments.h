// Paths as a shell hands them over. Those of Windows leave `\` and wildcards to the program.
#pragma once

#include <string>
#include <vector>

#include "tools/cli/flags.h"

namespace oxbow::cli {

// The values of a flag, given its words. A pattern that names no file stays as it is, to be reported.
std::vector<std::string> ValuesOfWords(const Flag& flag, const std::vector<std::string>& words);

}  // namespace oxbow::cli
