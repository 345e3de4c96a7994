// Applies a list of edits to all the inputs of a workspace, in memory. The caller shows or writes the result.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edit/bad_text.h"
#include "edit/operation.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {

struct EditOptions {
  bool verify =
      false;  // Whether an error that the edits add to a config fails them. Otherwise it is a warning.
  std::function<void(check::Options&)> adjust_check;  // As flags do. May be empty.
};

// What one step, or the check after the last, has to say of a file.
struct Remarks {
  syntax::Source source;  // As it was then.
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

  std::vector<EditedFile> files;              // By input.
  std::vector<FileChange> changes;            // A file that is in several configs, through links, has one.
  std::vector<edit::PassedOver> passed_over;  // For each step that ran.
  // If a step's own text is at fault, as when its address matches nothing in any file.
  std::optional<edit::BadText> bad_text;
  // That failed, or brought in the first error that verifying found.
  std::optional<std::size_t> failed_step;
};

// With which to find the files for these steps.
Search::Scope ScopeFor(std::span<const edit::Operation> steps);

// Each step sees the texts that the one before gave. The first that fails in any file is the last.
EditResult EditFiles(const Workspace& files, std::span<const edit::Operation> steps,
                     const EditOptions& options = {});

}  // namespace oxbow::workspace
