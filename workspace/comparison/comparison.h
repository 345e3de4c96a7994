// Compares files, folders and hosts by meaning.
#pragma once

#include <string>
#include <vector>

#include "edit/diff/difference.h"
#include "syntax/render.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {

struct Comparison {
  struct Options {
    Workspace::Options files;         // Its `paths` are not used.
    const catalog::Catalog* catalog;  // Null for that of each file's settings.
    syntax::Colour colour;
    bool verbose = false;
  };

  // Two files, or two folders, whose files are paired by their paths in them. These and the next throw
  // `FileError` and `SettingsError`.
  void Add(const std::string& old_path, const std::string& new_path, const Options& options);
  // A file or a folder, and what a git commit has at its path.
  void AddSince(const std::string& revision, const std::string& path, const Options& options);

  // One for each config that differs. Each change has its `line`, in the host if there is one.
  std::vector<edit::diff::Difference> differences;
  std::string errors;  // Of files that differ and could not be compared.
  std::string notes;   // What was not read.
};

}  // namespace oxbow::workspace
