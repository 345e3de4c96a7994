#include "tools/lsp/open_files.h"

#include <algorithm>
#include <utility>

#include "syntax/paths.h"
#include "tools/lsp/language_ids.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {
namespace {

std::string NameOfUri(std::string_view uri) { return PathOfUri(uri).value_or(std::string(uri)); }

}  // namespace

OpenFile::OpenFile(std::string_view opened_as, Text content) : uri(opened_as), text(std::move(content)) {
  name = path = NameOfUri(uri);
  is_on_disk = PathOfUri(uri).has_value();
}

eval::SourceFile OpenFile::Read(const std::string& as) const {
  if (is_out_of_step) return {as, {}, "a change to it was lost; close it and open it again"};
  return {as, syntax::Source(text.content())};
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): `try_emplace` does move it.
OpenFile& OpenFiles::Open(std::string_view uri, Text text) {
  if (const OpenFile* earlier = Find(uri)) Close(*earlier);
  OpenFile& file = by_name_.try_emplace(NameOfUri(uri), uri, std::move(text)).first->second;
  texts_.Add(file);
  NoteEdit(file);
  return file;
}

void OpenFiles::NoteEdit(const OpenFile& file) {
  texts_.NoteEdit(file);
  dependencies_.NoteChange(file);
  edited_.insert(file.name);
}

void OpenFiles::Close(const OpenFile& file) {
  dependencies_.NoteChange(file);
  texts_.Remove(file);
  by_name_.erase(by_name_.find(file.name));
}

void OpenFiles::Identify() {
  for (auto& [name, file] : by_name_) {
    if (!file.is_on_disk ||
        (texts_.IdentityOf(file.path) == file.identity && texts_.RealPath(file.path) == file.entries.back()))
      continue;
    dependencies_.NoteChange(file);
    texts_.Remove(file);
    texts_.Add(file);
    NoteEdit(file);
  }
}

void OpenFiles::NoteDiskChange() {
  Identify();
  dependencies_.Forget();
  for (const auto& [name, file] : by_name_) outdated_.insert(name);
  saves_ = 0;
}

// It changes no text that is read, but is a good time to look at the disk.
void OpenFiles::NoteSave(const OpenFile& file) {
  NoteEdit(file);
  if (++saves_ * ide::kRereadsPerChange >= by_name_.size()) NoteDiskChange();
}

std::vector<const OpenFile*> OpenFiles::TakeUnchecked() {
  outdated_.merge(dependencies_.Update());
  for (const std::string& name : edited_) outdated_.erase(name);
  std::vector<const OpenFile*> files;
  for (std::set<std::string>* names : {&edited_, &outdated_}) {
    for (const std::string& name : std::exchange(*names, {})) {
      if (const auto found = by_name_.find(name); found != by_name_.end()) files.push_back(&found->second);
    }
  }
  return files;
}

OpenFile* OpenFiles::Find(std::string_view uri) {
  const auto found = by_name_.find(NameOfUri(uri));
  return found != by_name_.end() ? &found->second : nullptr;
}

std::vector<const OpenFile*> OpenFiles::FindPath(const std::string& path) const {
  std::vector<const OpenFile*> files;
  for (const ide::Buffer* buffer : texts_.BuffersOf(path)) files.push_back(&by_name_.at(buffer->name));
  return files;
}

// Editors that must name a root, and know none, give `/`.
void OpenFiles::AddFolder(std::string_view uri) {
  if (const std::optional<std::string> path = PathOfUri(uri); path && path != "/") folders_.push_back(*path);
}

void OpenFiles::RemoveFolder(std::string_view uri) { std::erase(folders_, NameOfUri(uri)); }

std::string OpenFiles::WorkingFolderOf(const OpenFile& file) const {
  if (!file.is_on_disk && !folders_.empty()) return folders_.front();
  std::string innermost;
  std::size_t depth = 0;
  for (const std::string& folder : folders_) {
    const std::string real = syntax::WithLastSlash(texts_.RealPath(folder));
    const auto is_inside = [&](const std::string& entry) { return entry.starts_with(real); };
    if (real.size() > depth && (file.path.starts_with(syntax::WithLastSlash(folder)) ||
                                std::ranges::any_of(file.entries, is_inside))) {
      innermost = folder;
      depth = real.size();
    }
  }
  return innermost.empty() ? disk_.CurrentFolder() : innermost;
}

std::vector<eval::SourceFile> OpenFiles::ReadAlloyFiles() const {
  std::vector<std::string> paths;
  for (const ListedFile& listed : disk_.FilesBelow(folders_, Hosts::kAsSettingsSay)) {
    if (listed.language == syntax::Language::kAlloy) paths.push_back(listed.path);
  }
  for (const auto& [name, file] : by_name_) {
    if (file.is_on_disk && file.path.ends_with(".alloy")) paths.push_back(file.path);
  }
  std::vector<eval::SourceFile> files;
  for (const std::string& path : paths) {
    if (const std::optional<syntax::Source> text = texts_.ReadFile(path)) files.push_back({path, *text});
  }
  return files;
}

std::vector<WorkspaceFile> OpenFiles::ReadWorkspace(Hosts hosts,
                                                    std::initializer_list<std::string_view> words) const {
  const auto is_wanted = [&](std::string_view text) {
    return words.size() == 0 || std::ranges::any_of(words, [&](std::string_view word) {
             return text.find(word) != std::string_view::npos;
           });
  };
  std::vector<WorkspaceFile> files;
  std::set<std::string> seen;
  for (const auto& [name, file] : by_name_) {
    if (!file.is_on_disk || FindPath(file.path).back() != &file) continue;
    seen.insert(file.identity);
    if (!file.is_out_of_step && is_wanted(file.text.content()))
      files.push_back({file.path, ReadDocument(file, syntax::Source(file.text.content()), {})});
  }
  for (const auto& [path, language, dialect] : disk_.FilesBelow(folders_, hosts)) {
    const std::optional<syntax::Source> text = disk_.ReadFile(path);
    if (text && is_wanted(text->text()) && seen.insert(texts_.IdentityOf(path)).second)
      files.push_back({path, {path, *text, language, workspace::Document::Templates::kSkip, dialect}});
  }
  return files;
}

std::shared_ptr<const ide::Dependencies::View> OpenFiles::ViewOf(const OpenFile& file) {
  outdated_.merge(dependencies_.Update());
  return std::make_shared<ide::Dependencies::View>(dependencies_, file, WorkingFolderOf(file));
}

}  // namespace oxbow::lsp
