#include "ide/dependencies.h"

#include <algorithm>
#include <utility>

#include "model/imports.h"
#include "syntax/paths.h"

namespace oxbow::ide {

using eval::SourceFile;
using model::FolderOf;

void Dependencies::NoteChange(const Buffer& buffer) {
  if (!buffer.is_on_disk) return;
  changed_.insert(buffer.identity);
  entries_[buffer.identity].insert(buffer.entries.begin(), buffer.entries.end());
}

std::set<std::string> Dependencies::Update() {
  for (const std::string& identity : std::exchange(changed_, {})) {
    Outdate({Fact::kText, identity, ""});
    for (const std::string& entry : std::set(entries_[identity])) {
      const std::string path = FolderOf(entry);
      if (entry.ends_with(".alloy")) Outdate({Fact::kText, path, ""});
      const auto folder = folders_.find(path);
      if (folder == folders_.end()) continue;
      if (++folder->second.changes * kRereadsPerChange >= folder->second.files.size()) {
        Reread(path, folder->second);
      } else if (entry.ends_with(".alloy")) {
        const std::optional<std::vector<SourceFile>> read = texts_.ReadModule(entry);
        Replace(path, folder->second, entry, read && read->size() == 1 ? &read->front() : nullptr);
      }
    }
  }
  return std::exchange(outdated_, {});
}

void Dependencies::Forget() {
  folders_.clear();
  entries_.clear();
  readers_.clear();
  changed_.clear();
}

const check::alloy::Neighbours& Dependencies::NamesIn(const std::string& folder) {
  const auto [known, is_new] = folders_.try_emplace(folder);
  if (is_new) Reread(folder, known->second);
  return known->second.names;
}

void Dependencies::Reread(const std::string& path, Folder& folder) {
  folder.changes = 0;
  std::set<std::string> gone;
  for (const auto& [entry, file] : folder.files) gone.insert(gone.end(), entry);
  for (const SourceFile& file : texts_.ReadModule(path).value_or(std::vector<SourceFile>())) {
    if (gone.erase(file.path) == 0) entries_[texts_.IdentityOf(file.path)].insert(file.path);
    Replace(path, folder, file.path, &file);
  }
  for (const std::string& entry : gone) Replace(path, folder, entry, nullptr);
}

void Dependencies::Replace(const std::string& path, Folder& folder, const std::string& entry,
                           const SourceFile* file) {
  if (file == nullptr) {
    folder.files.erase(entry);
  } else if (const auto [known, is_new] = folder.files.try_emplace(entry, *file); !is_new) {
    if (known->second.source.text() == file->source.text() && known->second.read_error == file->read_error)
      return;
    known->second = *file;
  }
  const check::alloy::Neighbours::Difference difference = folder.names.Replace(entry, file);
  for (const std::string& id : difference.defined) Outdate({Fact::kDefinition, path, id});
  for (const std::string& id : difference.used) Outdate({Fact::kUse, path, id});
  if (difference.readability) Outdate({Fact::kReadability, path, ""});
}

// Each reader notes the topic again if its next check still needs it.
void Dependencies::Outdate(const Topic& topic) {
  if (auto readers = readers_.extract(topic)) outdated_.merge(readers.mapped());
}

Dependencies::View::View(Dependencies& all, const Buffer& buffer, std::string working_folder)
    : Neighbours(std::vector<SourceFile>()),
      all_(all),
      buffer_(buffer),
      working_folder_(std::move(working_folder)) {}

std::optional<std::vector<SourceFile>> Dependencies::View::ReadModule(const std::string& path) const {
  const std::string absolute = Absolute(path);
  Note(Fact::kText, all_.texts_.IdentityOf(absolute));
  std::optional<std::vector<SourceFile>> files = all_.texts_.ReadModule(absolute);
  if (!files) return files;
  for (const SourceFile& file : *files) {
    if (file.path != absolute) Note(Fact::kText, all_.texts_.IdentityOf(file.path));
  }
  return files;
}

std::optional<syntax::Source> Dependencies::View::ReadFile(const std::string& path) const {
  const std::string absolute = Absolute(path);
  Note(Fact::kText, all_.texts_.IdentityOf(absolute));
  return all_.texts_.ReadFile(absolute);
}

bool Dependencies::View::Define(const Asker& asker, std::string_view id) const {
  return std::ranges::any_of(buffer_.entries, [&](const std::string& entry) {
    return Consult(entry, asker, Fact::kDefinition, id).Define({entry, asker.root}, id);
  });
}

bool Dependencies::View::Use(const Asker& asker, std::string_view id) const {
  return std::ranges::any_of(buffer_.entries, [&](const std::string& entry) {
    return Consult(entry, asker, Fact::kUse, id).Use({entry, asker.root}, id);
  });
}

const SourceFile* Dependencies::View::Unreadable(const Asker& asker) const {
  for (const std::string& entry : buffer_.entries) {
    if (const SourceFile* file =
            Consult(entry, asker, Fact::kReadability, "").Unreadable({entry, asker.root}))
      return file;
  }
  return nullptr;
}

std::string Dependencies::View::Absolute(const std::string& path) const {
  // As for a process, `..` leads out of the folder itself, not out of a link to it.
  const std::string start = path.starts_with("..") ? all_.texts_.RealPath(working_folder_) : working_folder_;
  return syntax::WithoutLastSlash(syntax::TidyPath(syntax::PathFrom(start, path)));
}

void Dependencies::View::Note(Fact fact, std::string subject, std::string_view id) const {
  all_.readers_[{fact, std::move(subject), std::string(id)}].insert(buffer_.name);
}

const check::alloy::Neighbours& Dependencies::View::Consult(const std::string& entry, const Asker& asker,
                                                            Fact fact, std::string_view id) const {
  const std::string folder = FolderOf(entry);
  const Neighbours& names = all_.NamesIn(folder);
  Note(fact, folder, id);
  // A neighbour that comes to repeat one of these, or ceases to, changes every answer.
  if (consulted_.insert(entry).second) {
    for (const auto& [own, entity] : asker.root.by_id) Note(Fact::kDefinition, folder, own);
  }
  return names;
}

}  // namespace oxbow::ide
