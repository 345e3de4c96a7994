// Warnings for what loads without complaint, and then loses data.
#pragma once

#include <functional>

#include "model/config.h"

namespace oxbow::check::alloy {

// Reports in the files that were given, unless the config has an error. `is_used_elsewhere` says whether a
// file that is not at hand may refer to a block of the top level; it is asked only if there is something to
// report.
//
// A rule or a stage that several components run, or that is in a module with several uses, is reported only
// if it fails in all of them.
void CheckLosses(const model::Config& config,
                 const std::function<bool(const model::Entity&)>& is_used_elsewhere);

}  // namespace oxbow::check::alloy
