// What a stage did to an entry.
#pragma once

#include <string_view>
#include <vector>

#include "trace/stage.h"

namespace oxbow::trace {

std::vector<Change> ChangesBetween(const Entry& before, const Entry& after, const SecretTexts& secrets);

Change NewLine(std::string_view line, const SecretTexts& secrets);

}  // namespace oxbow::trace
