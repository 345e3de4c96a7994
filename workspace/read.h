// Reads whole files. Each function throws `FileError`, also for a file over `kMaxSourceSize`.
#pragma once

#include <string>

#include "syntax/source.h"

namespace oxbow::workspace {

syntax::Source ReadFile(const std::string& path);

// From where the descriptor stands to the end.
syntax::Source ReadDescriptor(int descriptor);

}  // namespace oxbow::workspace
