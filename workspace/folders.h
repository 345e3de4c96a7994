// What holds in each folder: the nearest settings, and the ignore rules of the folders above.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "syntax/diagnostic.h"
#include "workspace/ignore.h"
#include "workspace/settings.h"
#include "workspace/skip.h"

namespace oxbow::workspace {

// A settings file that cannot be used. Nothing is done until it is mended.
struct SettingsError : std::exception {
  SettingsError(std::string file, syntax::Source text, syntax::Diagnostics problems)
      : path(std::move(file)), source(std::move(text)), diagnostics(std::move(problems)) {}
  const char* what() const noexcept override { return "bad settings"; }

  std::string path;
  syntax::Source source;
  syntax::Diagnostics diagnostics;
};

class Folder {
 public:
  // Which of the files that matter the folder may have. A walk knows; otherwise they are looked for.
  struct Contents {
    bool settings = true;
    bool gitignore = true;
    bool git = true;
    bool journal = true;
  };

  // `path` is absolute, without links, and ends in `/`.
  Folder(std::string path, const Folder* parent, Contents contents);

  const std::string& path() const { return path_; }

  bool HasJournal() const;

  // Those of the nearest `.oxbow.toml`, here or above. Throws `SettingsError`.
  const Settings& settings() const;
  // Likewise, with the overrides for the file of that name in this folder.
  const Settings& SettingsOf(std::string_view name) const;

  // Which of `exclude` and git's ignore files names this entry, if any. Throws `SettingsError`.
  std::optional<Skip::Reason> LeavesOut(std::string_view name, bool is_folder) const;

 private:
  // Files are read on first use: naming one file must not depend on every `.gitignore` above it.
  const Folder* SettingsOwner() const;
  const IgnoreRules& gitignore() const;
  bool is_repository() const;

  std::string path_;
  const Folder* parent_;
  Contents contents_;
  mutable std::optional<const Folder*> settings_owner_;
  mutable std::optional<Settings> settings_;
  mutable std::map<std::vector<bool>, Settings> overridden_;  // By the overrides that were applied.
  mutable std::optional<IgnoreRules> gitignore_;
  mutable std::optional<bool> is_repository_;
};

// Owns the folders that have been looked at. Not for use from several threads.
class Folders {
 public:
  // `path` is as for `Folder`.
  const Folder& At(const std::string& path, Folder::Contents contents = {});
  // The paths of those that hold a transaction's journal, in order.
  std::vector<std::string> WithJournals() const;

 private:
  std::unordered_map<std::string, std::unique_ptr<Folder>> known_;
};

}  // namespace oxbow::workspace
