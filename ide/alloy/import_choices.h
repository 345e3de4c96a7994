// The folders and the modules that the path of an import may go on with.
#pragma once

#include <optional>

#include "ide/alloy/string_spot.h"

namespace oxbow::ide::alloy {

// Nothing unless the string is that path, or its end after `module_path`.
std::optional<Completions> ImportChoices(const StringSpot& spot);

}  // namespace oxbow::ide::alloy
