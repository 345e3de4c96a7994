// Runs one edit over the inputs of a command line: all results first, then all writes, then the report.
#pragma once

#include "edit/operation.h"
#include "edit/plan/plan.h"
#include "tools/cli/changes.h"

namespace oxbow::cli {

inline constexpr Flag kAddress{"ADDRESS", "", "What to select, for example loki.write.*.endpoint[0].url"};
inline constexpr Flag kMergeFolders{"--merge", "", "Treat each folder's files as one config, as Alloy does"};

inline constexpr Flag kVerify{"--verify", "", "Fail instead of warning if the edit introduces an error"};

// With `--merge`, each edit merges.
ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Operation& operation);
ExitStatus RunPlan(const Arguments& arguments, Console& console, const edit::Plan& plan);

}  // namespace oxbow::cli
