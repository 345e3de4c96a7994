// Reads the command line.
#pragma once

#include <string>

#include "tools/cli/flags.h"

namespace oxbow::cli {

struct Invocation {
  const Command* command = nullptr;
  Arguments arguments;
  std::string text;  // Without a command, the answer to `--help` or `--version`.
};

// Throws `UsageError`.
Invocation ParseArguments(int argc, const char* const* argv);

}  // namespace oxbow::cli
