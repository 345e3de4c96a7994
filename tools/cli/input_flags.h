// The flags with which commands are told what to read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalog/release.h"
#include "syntax/language.h"
#include "tools/cli/flags.h"

namespace oxbow::cli {

inline constexpr Flag kPaths{"PATH", "", "Files and folders; reads standard input if omitted or -"};
inline constexpr Flag kOnePath{"PATH", "", "One file; reads standard input if omitted or -"};
inline constexpr Flag kStdinName{"--stdin-filename", "NAME", "Treat standard input as a file with this path"};
inline constexpr Flag kLanguage{"--lang", "alloy|bloblang",
                                "Set the language instead of detecting it from the extension"};
inline constexpr Flag kEmbedded{"--embedded", "",
                                "Also search folders for configs inside YAML, Markdown and Terraform files"};
inline constexpr Flag kEverywhere{"--everywhere", "",
                                  "Also modify templates and read-only embedded configs; implies --embedded"};
inline constexpr Flag kVerbose{"--verbose", "", "List every file that was read or skipped, with the reason"};
inline constexpr Flag kDenySkipped{"--deny-skipped", "",
                                   "Exit 1 if no config was read, or if one was skipped"};
inline constexpr Flag kThreads{"--threads", "N", "Number of threads; the default, 0, is one per core"};
inline constexpr Flag kAlloyVersion{"--alloy-version", "RELEASE",
                                    "Target Alloy release, such as 1.9 or main, or a comma-separated list"};
// So that a script can give every command the same flag.
inline constexpr Flag kAnyAlloyVersion{kAlloyVersion.names, "RELEASE",
                                       "Accepted for consistency; the result is the same for every release"};

// All that the flag names, however often it is given. Throws `UsageError`.
catalog::Releases ReleasesOf(const Arguments& arguments, const Flag& flag = kAlloyVersion);

// With either, the inputs are written too.
inline constexpr Flag kWrite{"-w,--write", "", "Modify the files in place"};
inline constexpr Flag kCheckFix{"--fix", "", "Apply unambiguous fixes in place"};

struct InputFlags {
  // Throws `UsageError`. A flag that the command lacks keeps its default.
  explicit InputFlags(const Arguments& arguments);

  std::vector<std::string> paths;
  std::string stdin_name;
  std::optional<syntax::Language> language;
  bool embedded;
  bool everywhere;
  bool verbose;
  bool deny_skipped;
  bool writes;
  unsigned threads;  // At least 1.
  catalog::Releases releases;
};

}  // namespace oxbow::cli
