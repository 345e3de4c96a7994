// What may be written at the cursor.
#pragma once

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

Completions CompleteAt(const Project& project, std::uint32_t offset);

}  // namespace oxbow::ide::alloy
