#include "tools/lsp/open_files.h"

#include <algorithm>

#include "tools/lsp/uri.h"

namespace oxbow::lsp {

OpenFile& OpenFiles::Open(OpenFile file) {
  std::string uri = file.uri;
  return by_uri_.insert_or_assign(std::move(uri), std::move(file)).first->second;
}

void OpenFiles::Close(const OpenFile& file) { by_uri_.erase(by_uri_.find(file.uri)); }

OpenFile* OpenFiles::Find(std::string_view uri) {
  const auto found = by_uri_.find(uri);
  return found != by_uri_.end() ? &found->second : nullptr;
}

const OpenFile* OpenFiles::FindPath(std::string_view path) const {
  const std::string normal = NormalPath(path, disk_.CurrentFolder());
  const auto found =
      std::ranges::find_if(by_uri_, [&](const auto& entry) { return entry.second.path == normal; });
  return found != by_uri_.end() ? &found->second : nullptr;
}

std::string OpenFiles::UriOf(std::string_view path) const {
  const OpenFile* file = FindPath(path);
  return file != nullptr ? file->uri : UriOfPath(NormalPath(path, disk_.CurrentFolder()));
}

std::optional<std::vector<eval::SourceFile>> OpenFiles::ReadModule(const std::string& path) const {
  ++reads_;
  if (const OpenFile* file = FindPath(path)) return {{{path, syntax::Source(file->text.content())}}};
  std::optional<std::vector<eval::SourceFile>> files = disk_.ReadModule(path);
  const std::string folder = NormalPath(path, disk_.CurrentFolder());
  const std::string prefix = folder.ends_with('/') ? folder : folder + '/';
  for (const auto& [uri, file] : by_uri_) {
    if (!file.path.starts_with(prefix) || !file.path.ends_with(".alloy")) continue;
    const std::string name = file.path.substr(prefix.size());
    if (name.find('/') != std::string::npos) continue;
    if (!files) files.emplace();
    // It may not have been saved yet.
    std::erase_if(*files, [&](const eval::SourceFile& saved) { return saved.path.ends_with('/' + name); });
    files->push_back({path + (path.ends_with('/') ? "" : "/") + name, syntax::Source(file.text.content())});
  }
  if (files) std::ranges::sort(*files, {}, &eval::SourceFile::path);
  return files;
}

std::optional<syntax::Source> OpenFiles::ReadFile(const std::string& path) const {
  ++reads_;
  const OpenFile* file = FindPath(path);
  return file != nullptr ? syntax::Source(file->text.content()) : disk_.ReadFile(path);
}

}  // namespace oxbow::lsp
