#include "workspace/rewriting/edited_world.h"

#include <algorithm>

#include "model/imports.h"
#include "syntax/paths.h"
#include "syntax/strings.h"
#include "workspace/machine_world.h"

namespace oxbow::workspace {

const std::optional<std::vector<ModuleCache::Member>>& ModuleCache::Read(const std::string& path) {
  std::unique_lock lock(mutex_);
  Module& module = modules_[syntax::WithoutLastSlash(path)];
  lock.unlock();
  std::call_once(module.once, [&] { module.members = Load(path); });
  return module.members;
}

std::string ModuleCache::IdentityOf(const std::string& path) {
  if (!files_.is_on_disk()) return syntax::TidyPath(path);
  if (platform::IsLink(path)) return RealPath(path);
  // Resolving a path takes a system call for each part, so each folder is resolved once.
  const std::scoped_lock lock(mutex_);
  const auto [folder, is_new] = real_folders_.try_emplace(syntax::FolderPart(path));
  if (is_new) folder->second = syntax::WithLastSlash(RealPath(folder->first));
  return folder->second + std::string(syntax::FileNameOf(path));
}

std::optional<std::size_t> ModuleCache::FindInput(const std::string& path) {
  std::call_once(indexed_, [&] {
    for (const Input& input : files_.inputs()) inputs_.emplace(IdentityOf(input.path), files_.IndexOf(input));
  });
  const auto found = inputs_.find(IdentityOf(path));
  return found != inputs_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::vector<ModuleCache::Member>> ModuleCache::Load(const std::string& path) {
  std::vector<Member> members;
  if (!files_.is_on_disk()) {
    for (const Input& input : files_.inputs()) {
      if (input.path == path || model::FolderOf(input.path) == path)
        members.push_back({{input.path}, files_.IndexOf(input)});
    }
    return members.empty() ? std::nullopt : std::optional(members);
  }
  const std::optional<std::vector<eval::SourceFile>> files =
      FileWorld::ReadPartOfModule(path, [&](const std::string& file) {
        members.push_back({{}, FindInput(file)});
        return !members.back().input;
      });
  if (!files) return std::nullopt;
  members.resize(files->size());
  for (std::size_t index = 0; index < members.size(); ++index) members[index].file = (*files)[index];
  return members;
}

std::optional<std::vector<eval::SourceFile>> EditedWorld::ReadModule(const std::string& path) const {
  const std::optional<std::vector<ModuleCache::Member>>& members = modules_.Read(path);
  if (!members) return std::nullopt;
  std::vector<eval::SourceFile> files;
  for (const auto& [file, input] : *members)
    files.push_back(input ? eval::SourceFile{file.path, texts_[*input].source, texts_[*input].read_error}
                          : file);
  return files;
}

std::optional<syntax::Source> EditedWorld::ReadFile(const std::string& path) const {
  const std::optional<std::vector<eval::SourceFile>> files = ReadModule(path);
  const bool is_file =
      files && files->size() == 1 && files->front().path == path && files->front().read_error.empty();
  return is_file ? std::optional(files->front().source) : std::nullopt;
}

}  // namespace oxbow::workspace
