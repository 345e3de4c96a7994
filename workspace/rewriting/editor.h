// Takes all the inputs of a workspace through one step after another.
#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "edit/near_miss.h"
#include "workspace/editing.h"
#include "workspace/rewriting/edit_files.h"
#include "workspace/rewriting/edited_world.h"

namespace oxbow::workspace {

// By input. Nothing for one that could not be read, or is passed over.
using Documents = std::vector<std::optional<Document>>;

class Editor {
 public:
  // `result` has an entry for each input, with its text before. It gets all that comes of the steps.
  Editor(const Workspace& files, ModuleCache& modules, Documents documents, EditResult& result);

  // Trees are kept for the next step, unless this is the last.
  void Run(const edit::Operation& operation, bool is_last);

  const Documents& documents() const { return documents_; }
  EditedWorld World() const;

 private:
  // What the configs of one step share.
  struct Step {
    const edit::Operation& operation;
    std::size_t index;
    bool is_last;
    std::vector<edit::NearMiss> misses;
    std::atomic<bool> any_match = false;
    std::atomic<std::size_t> lacking_parents = 0;
    std::atomic<std::size_t> in_modules = 0;
  };

  OpenDocument& Open(std::size_t index);
  edit::Ports FindPorts(const edit::Operation& operation);
  void EditConfig(std::span<const std::size_t> indices, const edit::Context& context, OutsideUses& neighbours,
                  Step& step);
  void Conclude(std::size_t index, Step& step);

  const Workspace& files_;
  ModuleCache& modules_;
  Documents documents_;
  std::vector<std::unique_ptr<OpenDocument>> opened_;
  EditResult& result_;
};

}  // namespace oxbow::workspace
