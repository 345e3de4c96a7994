// The files as they would be if the edits so far were written.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workspace/workspace.h"

namespace oxbow::workspace {

// Reads each file or folder once, and knows which of the files are inputs. Threads may share one.
class ModuleCache {
 public:
  struct Member {
    eval::SourceFile file;  // Without a text, if it is an input.
    std::optional<std::size_t> input;
  };

  explicit ModuleCache(const Workspace& files) : files_(files) {}

  // As `World::ReadModule`.
  const std::optional<std::vector<Member>>& Read(const std::string& path);
  // Equal for the paths that lead to one file.
  std::string IdentityOf(const std::string& path);

 private:
  struct Module {
    std::once_flag once;
    std::optional<std::vector<Member>> members;
  };

  std::optional<std::vector<Member>> Load(const std::string& path);
  std::optional<std::size_t> FindInput(const std::string& path);

  const Workspace& files_;
  std::mutex mutex_;  // For the next two.
  std::map<std::string, Module> modules_;
  std::map<std::string, std::string> real_folders_;
  std::once_flag indexed_;
  std::map<std::string, std::size_t> inputs_;  // By identity.
};

class EditedWorld final : public eval::World {
 public:
  // `texts` are by input. A `read_error` stands for one that could not be read.
  EditedWorld(ModuleCache& modules, std::vector<eval::SourceFile> texts)
      : modules_(modules), texts_(std::move(texts)) {}

  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;

 private:
  ModuleCache& modules_;
  std::vector<eval::SourceFile> texts_;
};

}  // namespace oxbow::workspace
