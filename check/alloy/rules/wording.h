// Says how a rule is broken, and what to write instead.
#pragma once

#include <optional>

#include "check/alloy/rules/judge.h"
#include "check/options.h"

namespace oxbow::check::alloy {

// `verdict` is that of the rule's demand, and is false.
Diagnostic ExplainBreach(const Rule& rule, const Verdict& verdict, const Site& site);

// For `at-most-one`: a warning if one field is set and another is computed.
std::optional<Diagnostic> ExplainPossibleClash(const Rule& rule, const Site& site);

// For `needs`, when the level that is `chosen` is not enough.
Diagnostic ExplainStability(const Rule& rule, const Site& site, StabilityLevel chosen);

}  // namespace oxbow::check::alloy
