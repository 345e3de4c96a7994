// What to say of the name or the value under the cursor.
#pragma once

#include <optional>

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

// It never shows a secret's text, nor a value that is given where a secret is wanted.
std::optional<Hover> HoverAt(const Project& project, std::uint32_t offset);

}  // namespace oxbow::ide::alloy
