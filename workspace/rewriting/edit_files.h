// Applies a list of edits to all the inputs of a workspace, in memory. The caller shows or writes the result.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edit/bad_text.h"
#include "edit/operation.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {

// What one step has to say of one file.
struct Remarks {
  std::size_t step;
  syntax::Source source;  // As the steps before left it.
  syntax::Diagnostics diagnostics;
};

struct EditedFile {
  bool is_changed() const {
    return after && after->data() != before.data() && after->text() != before.text();
  }

  std::string trouble;  // If it could not be read, why.
  syntax::Source before;
  std::optional<syntax::Source> after;  // Nothing if it failed or was passed over.
  std::vector<Remarks> remarks;
  std::size_t matches = 0;
  bool failed = false;
  Reading reading{.configs = 1};
};

struct EditResult {
  // Whether the changes must not be written.
  bool failed() const;

  std::vector<EditedFile> files;    // By input.
  std::vector<FileChange> changes;  // A file that is in several configs, through links, has one.

  // The first step whose own text is at fault, as when its address matches nothing in any file.
  struct BadStep {
    std::size_t step;
    edit::BadText error;
  };
  std::optional<BadStep> bad_step;
};

// Each step sees the texts that the one before gave. The first step that fails in any file is the last.
EditResult EditFiles(const Workspace& files, std::span<const edit::Operation> steps);

}  // namespace oxbow::workspace
