// The flags that `oxbow eval` passes on for Bloblang, and where it passes them.
#pragma once

#include "tools/cli/flags.h"

namespace oxbow::cli {

// For both languages.
inline constexpr Flag kExpression{"-e,--expression", "EXPR", "The expression or mapping to evaluate"};
inline constexpr Flag kJson{"--json", "", "Print JSON, which is the default for Bloblang"};
inline constexpr Flag kRaw{"--raw", "", "Print strings without quotes or escapes"};
inline constexpr Flag kEnvironment{"--env", "NAME=TEXT", "Set an environment variable"};

inline constexpr Flag kMessages{"--input", "FILE", "Bloblang: file of input messages; - for standard input"};
inline constexpr Flag kInputFormat{
    "--input-format", "lines|json|messages",
    "Bloblang: read each message as a line, a JSON value, or an object with content and metadata"};
inline constexpr Flag kMappingAt{"--at", "TARGET",
                                 "Bloblang: label or JSON pointer of the pipeline's mappings to run"};
inline constexpr Flag kMutation{"--mutation", "",
                                "Bloblang: run as a mutation, so `root` starts as the message"};
inline constexpr Flag kPrintMetadata{"--print-meta", "",
                                     "Bloblang: print each result as an object with its metadata"};
inline constexpr Flag kMetadata{"--meta", "NAME=TEXT", "Bloblang: add this metadata to every message"};
inline constexpr Flag kNow{"--now", "TIME", "Bloblang: set the current time (RFC 3339)"};
inline constexpr Flag kSeed{"--seed", "N", "Bloblang: seed the random functions"};
inline constexpr Flag kStrictOperators{
    "--strict-operators", "", "Bloblang: follow the arithmetic guide strictly, where Benthos does not"};

ExitStatus RunMapping(const Arguments& arguments, bool is_pipeline, Console& console);

}  // namespace oxbow::cli
