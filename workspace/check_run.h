// Checks the inputs of a workspace, each alone or as Alloy would load them, and saves the fixes.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workspace/checking.h"
#include "workspace/imported_errors.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {

// The settings of the input, and how much of a config it is. Standard input has a folder only if it is named.
check::Options CheckOptionsFor(const Workspace& files, const Input& input);

struct CheckedFile {
  std::string trouble;                      // If it could not be read or written, why.
  std::optional<check::Findings> findings;  // Of its text once fixed. Nothing if it was not checked.
  Reading reading{.configs = 1};
};

class CheckRun {
 public:
  struct Options {
    bool fix = false;
    // Changes the options for an input, as flags do. May be empty.
    std::function<void(check::Options&)> adjust;
  };

  // Both must outlive it. If the workspace merges, all the work is done here, and all fixes are one
  // transaction.
  CheckRun(const Workspace& files, const eval::World& world, Options options);

  // Once for each input, on any thread.
  CheckedFile Take(std::size_t index);
  // After those: the errors of imported files that no input has shown.
  std::vector<check::Findings> TakeImported() { return imported_.TakeUnshown(); }

 private:
  check::Options OptionsFor(const Input& input) const;
  // These add what is to be saved to `changes`.
  CheckedFile CheckAlone(const Input& input, std::vector<FileChange>& changes);
  void CheckGroup(std::span<const std::size_t> group, std::vector<FileChange>& changes);
  void SaveMerged(std::span<const FileChange> changes);

  const Workspace& files_;
  Options options_;
  DocumentChecker checker_;
  ImportedErrors imported_;
  std::vector<CheckedFile> merged_;
};

}  // namespace oxbow::workspace
