// The flags with which commands are told what to read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalog/release.h"
#include "syntax/language.h"
#include "tools/cli/flags.h"

namespace oxbow::cli {

inline constexpr Flag kPaths{"PATH", "", "Files and folders; none, or -, for standard input"};
inline constexpr Flag kOnePath{"PATH", "", "One file; none, or -, for standard input"};
inline constexpr Flag kStdinName{"--stdin-filename", "NAME", "The path that standard input stands for"};
inline constexpr Flag kLanguage{"--lang", "alloy|bloblang", "The language, whatever the extension"};
inline constexpr Flag kEmbedded{"--embedded", "",
                                "In folders, also work inside YAML, Markdown and Terraform files"};
inline constexpr Flag kEverywhere{"--everywhere", "",
                                  "Also change templates, and configs in any host; implies --embedded"};
inline constexpr Flag kVerbose{"--verbose", "", "List each file as read, or as skipped and why"};
inline constexpr Flag kDenySkipped{"--deny-skipped", "",
                                   "Exit 1 if no config was read, or one was passed over"};
inline constexpr Flag kThreads{"--threads", "N", "The default, 0, is one for each core"};
inline constexpr Flag kAlloyVersion{"--alloy-version", "RELEASE",
                                    "The Alloy release, such as 1.9 or main; or several, with commas"};
// So that a script can give every command the same flag.
inline constexpr Flag kAnyAlloyVersion{kAlloyVersion.names, "RELEASE",
                                       "Accepted; the result is the same for each release"};

// All that the flag names, however often it is given. Throws `UsageError`.
catalog::Releases ReleasesOf(const Arguments& arguments, const Flag& flag = kAlloyVersion);

// With either, the inputs are written too.
inline constexpr Flag kWrite{"-w,--write", "", "Save the result in each file"};
inline constexpr Flag kCheckFix{"--fix", "", "Apply the fixes that are certain, in place"};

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
