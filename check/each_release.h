// Holds a config to several releases at once.
#pragma once

#include <functional>
#include <vector>

#include "check/check.h"

namespace oxbow::check {

// Calls `check` for each release, and gives each finding once. One that some releases lack says which have
// it. Only the oldest release gives fixes, as it may not load those of a later one.
std::vector<Findings> CheckEachRelease(const Options& options,
                                       const std::function<std::vector<Findings>(const Options&)>& check);

}  // namespace oxbow::check
