// The commands. Each is defined beside its flags, its help and its code.
#pragma once

#include <array>

#include "tools/cli/flags.h"

namespace oxbow::cli {

extern const Command kFormatCommand, kCheckCommand, kEvalCommand, kGraphCommand, kTreeCommand, kLspCommand;
extern const Command kGetCommand, kSetCommand, kAddCommand, kRemoveCommand, kRenameCommand, kMigrateCommand,
    kConvertCommand;
extern const Command kTraceCommand, kTestCommand;
extern const Command kInsertCommand, kApplyCommand;
extern const Command kInitCommand;
extern const Command kDiffCommand, kListCommand;

// In the order of `--help`.
inline constexpr std::array kCommands = {&kFormatCommand,  &kCheckCommand,   &kEvalCommand,   &kTraceCommand,
                                         &kTestCommand,    &kGetCommand,     &kSetCommand,    &kAddCommand,
                                         &kRemoveCommand,  &kRenameCommand,  &kInsertCommand, &kApplyCommand,
                                         &kMigrateCommand, &kConvertCommand, &kDiffCommand,   &kListCommand,
                                         &kGraphCommand,   &kTreeCommand,    &kLspCommand,    &kInitCommand};

inline constexpr std::string_view kProgramSummary =
    "Formats, checks and rewrites Grafana Alloy configuration and Bloblang, and never damages a file.";

inline constexpr std::string_view kProgramFooter = R"(Examples:
  oxbow fmt config.alloy     print the file, formatted
  oxbow fmt -w .             format every config below this folder
  oxbow fmt --check .        in CI: list the files that are not formatted
  oxbow check .              find errors before the collector does
  oxbow eval -e '2 ^ 10'     try an expression
  oxbow set -w logging.level '"warn"' .
                             change one setting in every config

Run `oxbow COMMAND --help` for a command's options.
Exit status: 0 on success; 1 on findings; 2 on bad usage, bad settings or an I/O error.)";

}  // namespace oxbow::cli
