// Turns the paths that a user names into the files to work on.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "workspace/folders.h"
#include "workspace/read.h"

namespace oxbow::workspace {

struct Input {
  enum class Origin : std::uint8_t { kNamed, kWalked, kStandardInput };

  std::string path;  // As the user would write it.
  Origin origin = Origin::kNamed;
  const Settings* settings = nullptr;  // Owned by the `Folders`.
  std::string error;                   // If a folder could not be listed, why.
};

struct Discovery {
  std::vector<Input> inputs;  // In path order, each file once.
  bool any_folder = false;
};

// A named file is always taken. Folders are walked for configs, less hidden folders, links to folders,
// and what `.gitignore` or `exclude` names. No path, or `-`, is standard input, which takes its name
// and its settings from `stdin_name`. A walk takes YAML and Markdown files too if `embedded`, or the setting
// of that name, says so. Throws `SettingsError`.
Discovery Discover(std::span<const std::string> paths, const std::string& stdin_name, Folders& folders,
                   bool embedded = false);

// Throws `FileError`.
Reader Open(const Input& input);

// Relative to the current folder if it is inside, with links resolved: what a patch must name.
std::string PathForPatch(const Input& input);

}  // namespace oxbow::workspace
