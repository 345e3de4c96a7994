// What can never work at one stop. Each gives warnings for the file of the stop's block.
#pragma once

#include <vector>

#include "check/alloy/losses/follower.h"
#include "check/alloy/losses/pattern.h"
#include "syntax/diagnostic.h"

namespace oxbow::check::alloy::losses {

using Warnings = std::vector<syntax::Diagnostic>;

// In rules.cc. True if the rule destroys data here, which its working elsewhere does not make good.
bool JudgeRule(const Stop& stop, Names& names, Warnings& warnings);
// Whether all the label's values are known well enough to show that `pattern` matches none, nor its absence.
bool CannotMatch(const WholePattern& pattern, const Presence& presence);

// In stages.cc.
void JudgeReading(const Stop& stop, Names& names, Warnings& warnings);
void JudgeSelector(const Stop& stop, Names& names, Warnings& warnings);

// In times.cc.
void JudgeTimeFormat(const Stop& stop, Names& names, Warnings& warnings);

}  // namespace oxbow::check::alloy::losses
