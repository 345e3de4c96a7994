// The commands. Each may throw `UsageError` or `SettingsError` before it has done anything.
#pragma once

#include "tools/cli/console.h"
#include "tools/cli/invocation.h"

namespace oxbow::cli {

ExitStatus Run(const EvalCommand& command, Console& console);
ExitStatus Run(const FormatCommand& command, Console& console);
ExitStatus Run(const TreeCommand& command, Console& console);

inline ExitStatus Run(const ShowText& command, Console& console) {
  console.Out(command.text);
  return ExitStatus::kSuccess;
}

}  // namespace oxbow::cli
