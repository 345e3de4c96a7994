// Runs one edit over the inputs of a command line: all results first, then all writes, then the report.
#pragma once

#include <functional>

#include "edit/near_miss.h"
#include "edit/references.h"
#include "tools/cli/changes.h"

namespace oxbow::cli {

inline constexpr Flag kAddress{"ADDRESS", "", "What to select, such as loki.write.*.endpoint[0].url"};
inline constexpr Flag kMergeFolders{"--merge", "",
                                    "Take the files of each folder as one config, as Alloy does"};

// Called on several threads, once for each config.
using Edit = std::function<void(const edit::Drafts&, const edit::FindOutsideUse&)>;

// With an `address`, no match at all is a finding.
ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Address* address,
                   const Edit& edit);

// Throws `UsageError` if a Bloblang file is named. One that a walk finds has no Alloy region, and is passed
// over.
void RequireAlloy(const Batch& batch);

}  // namespace oxbow::cli
