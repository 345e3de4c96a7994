// Runs one edit over the inputs of a command line: all results first, then all writes, then the report.
#pragma once

#include "edit/operation.h"
#include "tools/cli/changes.h"

namespace oxbow::cli {

inline constexpr Flag kAddress{"ADDRESS", "", "What to select, such as loki.write.*.endpoint[0].url"};
inline constexpr Flag kMergeFolders{"--merge", "",
                                    "Take the files of each folder as one config, as Alloy does"};

ExitStatus RunEdit(const Arguments& arguments, Console& console, const edit::Operation& operation);

}  // namespace oxbow::cli
