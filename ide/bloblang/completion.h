// What may be written at the cursor in a mapping.
#pragma once

#include "ide/bloblang/programs.h"

namespace oxbow::ide::bloblang {

Completions CompleteAt(const Programs& programs, std::uint32_t offset);

}  // namespace oxbow::ide::bloblang
