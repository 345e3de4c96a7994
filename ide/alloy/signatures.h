// The signature of the function whose arguments are being written: one of the library, or of OTTL in a
// string.
#pragma once

#include <optional>

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

std::optional<CallHelp> CallHelpAt(const Project& project, std::uint32_t offset);

}  // namespace oxbow::ide::alloy
