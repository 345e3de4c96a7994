// The flags that `oxbow eval` passes on for Bloblang, and where it passes them.
#pragma once

#include "tools/cli/flags.h"

namespace oxbow::cli {

// For both languages.
inline constexpr Flag kExpression{"-e,--expression", "EXPR", "What to evaluate"};
inline constexpr Flag kJson{"--json", "", "Print JSON, which is the default for Bloblang"};
inline constexpr Flag kRaw{"--raw", "", "Print a string's bytes, with no quotes"};
inline constexpr Flag kEnvironment{"--env", "NAME=TEXT", "Add to the environment"};

inline constexpr Flag kMessages{"--input", "FILE",
                                "Bloblang: the messages, one a line; - for standard input"};
inline constexpr Flag kMetadata{"--meta", "NAME=TEXT", "Bloblang: give each message this metadata"};
inline constexpr Flag kNow{"--now", "TIME", "Bloblang: pin the clock to an RFC 3339 time"};
inline constexpr Flag kSeed{"--seed", "N", "Bloblang: pin the random functions"};
inline constexpr Flag kStrictOperators{"--strict-operators", "",
                                       "Bloblang: follow the arithmetic guide to the letter"};

ExitStatus RunMapping(const Arguments& arguments, Console& console);

}  // namespace oxbow::cli
