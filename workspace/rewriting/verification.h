// Finds the errors that edits have added to a config: those that `check` gives after them, and did not
// before.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "workspace/checking.h"
#include "workspace/rewriting/editor.h"

namespace oxbow::workspace {

// All the files at one time.
struct Snapshot {
  Snapshot(const Documents& texts, EditedWorld seen) : documents(texts), world(std::move(seen)) {}

  const Documents& documents;
  EditedWorld world;
  DocumentChecker checker{world};
};

// Threads may share one.
class Verifier {
 public:
  // All must outlive it.
  Verifier(const Workspace& files, std::span<const edit::Operation> steps, const EditOptions& options,
           const Snapshot& before);

  // Those that have changed, and those that may import or use what has.
  std::vector<std::vector<std::size_t>> ConfigsAtRisk(const EditResult& result) const;

  // For each input of the config, at places in its new text.
  std::vector<syntax::Diagnostics> AddedErrors(std::span<const std::size_t> config,
                                               const Snapshot& after) const;

 private:
  std::vector<syntax::Diagnostics> Errors(std::span<const std::size_t> config,
                                          const Snapshot& snapshot) const;
  void Subtract(const syntax::Diagnostics& old, syntax::Diagnostics& errors) const;

  const Workspace& files_;
  const EditOptions& options_;
  const Snapshot& before_;
  std::vector<std::string> new_labels_;
  bool forces_ = false;
};

}  // namespace oxbow::workspace
