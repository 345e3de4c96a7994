#include "ide/open_texts.h"

#include <algorithm>
#include <set>

#include "model/imports.h"
#include "syntax/strings.h"

namespace oxbow::ide {
namespace {

using model::FolderOf;

std::string InFolder(const std::string& folder, std::string_view name) {
  return (folder.ends_with('/') ? folder : folder + '/') + std::string(name);
}

}  // namespace

void OpenTexts::Add(Buffer& buffer) {
  if (!buffer.is_on_disk) return;
  buffer.identity = IdentityOf(buffer.path);
  buffer.entries = {InFolder(RealPath(FolderOf(buffer.path)), syntax::FileNameOf(buffer.path))};
  if (std::string target = RealPath(buffer.path); target != buffer.entries.front())
    buffer.entries.push_back(std::move(target));
  by_identity_[buffer.identity].push_back(&buffer);
  by_entry_.emplace(buffer.entries.front(), &buffer);
}

void OpenTexts::Remove(const Buffer& buffer) {
  if (!buffer.is_on_disk) return;
  const auto twins = by_identity_.find(buffer.identity);
  std::erase(twins->second, &buffer);
  if (twins->second.empty()) by_identity_.erase(twins);
  auto entry = by_entry_.lower_bound(buffer.entries.front());
  while (entry->second != &buffer) ++entry;
  by_entry_.erase(entry);
}

std::span<const Buffer* const> OpenTexts::BuffersOf(const std::string& path) const {
  const auto found = by_identity_.find(IdentityOf(path));
  return found != by_identity_.end() ? found->second : std::span<const Buffer* const>();
}

void OpenTexts::NoteEdit(const Buffer& buffer) {
  if (!buffer.is_on_disk) return;
  std::vector<const Buffer*>& twins = by_identity_.at(buffer.identity);
  std::swap(*std::ranges::find(twins, &buffer), twins.back());
}

std::vector<eval::SourceFile> OpenTexts::NeighboursOf(const Buffer& buffer) const {
  std::vector<eval::SourceFile> neighbours;
  std::set<std::string> seen = {buffer.identity};
  for (const std::string& entry : buffer.entries) {
    // Their paths go back to the editor, so they keep to its way into the folder.
    const std::string folder = FolderOf(&entry == &buffer.entries.front() ? buffer.path : entry);
    for (eval::SourceFile& file : ReadModule(folder).value_or(std::vector<eval::SourceFile>())) {
      if (seen.insert(IdentityOf(file.path)).second) neighbours.push_back(std::move(file));
    }
  }
  return neighbours;
}

std::optional<std::vector<eval::SourceFile>> OpenTexts::ReadModule(const std::string& path) const {
  if (const auto open = BuffersOf(path); !open.empty()) return {{open.back()->Read(path)}};
  std::optional<std::vector<eval::SourceFile>> files = disk_.ReadModule(path);
  std::map<std::string, eval::SourceFile> by_name;
  for (const eval::SourceFile& file : files.value_or(std::vector<eval::SourceFile>())) {
    const auto open = BuffersOf(file.path);
    by_name.emplace(syntax::FileNameOf(file.path), open.empty() ? file : open.back()->Read(file.path));
  }
  // Those that have not been saved yet.
  const std::string prefix = InFolder(RealPath(path), "");
  for (auto entry = by_entry_.lower_bound(prefix);
       entry != by_entry_.end() && entry->first.starts_with(prefix); ++entry) {
    const std::string name = entry->first.substr(prefix.size());
    if (name.ends_with(".alloy") && name.find('/') == std::string::npos && !by_name.contains(name))
      by_name.emplace(name, entry->second->Read(InFolder(path, name)));
  }
  if (by_name.empty()) return files;
  files.emplace();
  for (auto& [name, file] : by_name) files->push_back(std::move(file));
  return files;
}

std::optional<syntax::Source> OpenTexts::ReadFile(const std::string& path) const {
  const auto open = BuffersOf(path);
  if (open.empty()) return disk_.ReadFile(path);
  const eval::SourceFile file = open.back()->Read(path);
  return file.read_error.empty() ? std::optional(file.source) : std::nullopt;
}

}  // namespace oxbow::ide
