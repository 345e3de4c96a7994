// The flags that `oxbow eval` passes on for Bloblang, and where it passes them.
#pragma once

#include "tools/cli/flags.h"

namespace oxbow::cli {

// For both languages.
inline constexpr Flag kExpression{"-e,--expression", "EXPR", "What to evaluate"};
inline constexpr Flag kJson{"--json", "", "Print JSON, which is the default for Bloblang"};
inline constexpr Flag kRaw{"--raw", "", "Print a string's bytes, with no quotes"};
inline constexpr Flag kEnvironment{"--env", "NAME=TEXT", "Add to the environment"};

inline constexpr Flag kMessages{"--input", "FILE", "Bloblang: the messages; - for standard input"};
inline constexpr Flag kInputFormat{
    "--input-format", "lines|json|messages",
    "Bloblang: a message is a line, a JSON value, or an object with its content and metadata"};
inline constexpr Flag kMappingAt{"--at", "TARGET",
                                 "Bloblang: which mappings of a pipeline to run: a label or a JSON pointer"};
inline constexpr Flag kMutation{"--mutation", "", "Bloblang: start `root` as the message"};
inline constexpr Flag kPrintMetadata{"--print-meta", "",
                                     "Bloblang: print each result as an object with its metadata"};
inline constexpr Flag kMetadata{"--meta", "NAME=TEXT", "Bloblang: give each message this metadata"};
inline constexpr Flag kNow{"--now", "TIME", "Bloblang: pin the clock to an RFC 3339 time"};
inline constexpr Flag kSeed{"--seed", "N", "Bloblang: pin the random functions"};
inline constexpr Flag kStrictOperators{"--strict-operators", "",
                                       "Bloblang: follow the arithmetic guide to the letter"};

ExitStatus RunMapping(const Arguments& arguments, bool is_pipeline, Console& console);

}  // namespace oxbow::cli
