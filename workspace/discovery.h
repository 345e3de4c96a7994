// Turns the paths that a user names into the files to work on.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "workspace/folders.h"
#include "workspace/read.h"

namespace oxbow::workspace {

using platform::RealPath;

struct Input {
  enum class Origin : std::uint8_t { kNamed, kWalked, kStandardInput };

  std::string path;  // As the user would write it.
  Origin origin = Origin::kNamed;
  const Settings* settings = nullptr;  // Owned by the `Folders`.
  std::string error;                   // If a folder could not be listed, why.
  const Folder* walked_folder = nullptr;
  bool is_in_named_folder = false;
  std::optional<syntax::Language> language;  // If the extension is not to decide.
  bool everywhere = false;                   // By the flag or the setting.
};

struct Search {
  enum class Scope : std::uint8_t {
    kEachFile,
    // From here on, folders are configs: no `.alloy` file of a named one is ignored, and a file that several
    // link to is in each.
    kEachFolder,
    kNamedFolders,  // Of Alloy files, only the `.alloy` files directly in a named folder.
    kAsAlloyLoads,  // Nothing but those; and a named file that starts with a block is Alloy.
  };

  Scope scope = Scope::kEachFile;
  bool embedded = false;  // Takes YAML and Markdown files too, as the setting of that name does.
  std::optional<syntax::Language> language;
  bool everywhere = false;  // Lets a command write templates and all regions. It implies `embedded`.
};

struct Discovery {
  std::vector<Input> inputs;  // In path order, each file once.
  bool any_folder = false;
  bool denies_skipped = false;  // Whether the settings of a path that was named say so.
  std::vector<Skip> skips;
  std::vector<std::string> suspects;  // Not taken, and only their text can tell whether that matters.
};

// A named file is always taken. Folders are walked for configs, less hidden folders, links to folders,
// and what `.gitignore` or `exclude` names. No path, or `-`, is standard input, which takes its name
// and its settings from `stdin_name`. Throws `SettingsError`.
Discovery Discover(std::span<const std::string> paths, const std::string& stdin_name, Folders& folders,
                   Search search);

// Of a file that need not exist. Throws `SettingsError`.
Settings SettingsFor(const std::string& path);

// Throws `FileError`.
Reader Open(const Input& input);

// Relative to the current folder if it is inside, with links resolved: what a patch must name.
std::string PathForPatch(const Input& input);

}  // namespace oxbow::workspace
