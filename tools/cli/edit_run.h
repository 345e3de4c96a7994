// Runs one edit over the inputs of a command line: all results first, then all writes, then the report.
#pragma once

#include "edit/near_miss.h"
#include "tools/cli/changes.h"
#include "workspace/editing.h"

namespace oxbow::cli {

inline constexpr Flag kAddress{"ADDRESS", "", "What to select, such as loki.write.*.endpoint[0].url"};
inline constexpr Flag kMergeFolders{"--merge", "",
                                    "Take the files of each folder as one config, as Alloy does"};

// `edit` is called on several threads. With an `address`, no match at all is a finding.
ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Address* address,
                   const workspace::Edit& edit);

}  // namespace oxbow::cli
