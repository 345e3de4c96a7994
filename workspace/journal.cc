#include "workspace/journal.h"

#include <algorithm>
#include <map>

#include "eval/text/reading.h"
#include "platform/process.h"
#include "syntax/compose.h"
#include "syntax/limits.h"
#include "syntax/paths.h"
#include "syntax/strings.h"
#include "workspace/read.h"
#include "workspace/replacement.h"

namespace oxbow::workspace {
namespace {

using platform::LockedFile;

constexpr std::string_view kJournalStart = "oxbow journal 1\n";
constexpr std::string_view kJournalEnd = "end\n";

// A link keeps its own name, so that the journal lies above the path that the next run is given.
std::vector<FileChange> WithAbsolutePaths(std::span<const FileChange> changes) {
  std::map<std::string, std::string> real_folders;
  std::vector<FileChange> absolute(changes.begin(), changes.end());
  for (FileChange& change : absolute) {
    const auto [folder, is_new] = real_folders.try_emplace(syntax::FolderPart(change.path));
    if (is_new) folder->second = platform::RealPath(folder->first);
    change.path = syntax::PathFrom(folder->second, syntax::FileNameOf(change.path));
  }
  return absolute;
}

// Of the files on the first one's drive.
std::string CommonFolder(std::span<const FileChange> changes) {
  std::string common = syntax::FolderPart(changes.front().path);
  for (const FileChange& change : changes) {
    if (syntax::RootOf(change.path) != syntax::RootOf(common)) continue;
    while (!change.path.starts_with(common)) common = syntax::FolderPart(common.substr(0, common.size() - 1));
  }
  return common;
}

// Nothing if a run that has ended left one there.
std::optional<LockedFile> CreateWhenFree(const std::string& path) {
  while (true) {
    if (std::optional<LockedFile> file = LockedFile::Create(path)) return file;
    const std::optional<LockedFile> other = LockedFile::Open(path, LockedFile::IfHeld::kWait);
    if (other && !other->ReadAll().empty()) return std::nullopt;
    if (other) other->Remove();  // If its run lives, that has yet to lock it, and will make another.
  }
}

// Files in two trees may have only a folder in common that is not ours to write in.
std::optional<LockedFile> CreateJournalFile(std::span<const FileChange> changes, std::string& folder) {
  try {
    folder = CommonFolder(changes);
    return CreateWhenFree(folder + std::string(kJournalName));
  } catch (const FileError&) {
    folder = syntax::FolderPart(changes.front().path);
    return CreateWhenFree(folder + std::string(kJournalName));
  }
}

void WriteEntries(const LockedFile& file, const std::string& folder, std::uint64_t id,
                  std::span<const FileChange> changes) {
  constexpr std::size_t kPieceSize = std::size_t{1} << 20;
  std::string piece = Compose("{}{}\n", kJournalStart, id);
  for (const auto& [path, before, after] : changes) {
    const std::string relative = syntax::RelativePath(path, folder);
    piece += Compose("{} {} {}\n{}", relative.size(), before.size(), after.size(), relative);
    piece.append(before.text()).append(after.text());
    if (piece.size() >= kPieceSize) file.Append(std::exchange(piece, {}));
  }
  file.Append(piece.append(kJournalEnd));
  file.Sync();
}

std::optional<std::uint64_t> TakeNumber(eval::Cursor& cursor, char end) {
  const std::optional<std::uint64_t> number = eval::ParseUnsigned(cursor.TakeDigits(), 10);
  if (!cursor.Take(end)) return std::nullopt;
  return number;
}

// None if they are cut short.
std::vector<FileChange> ReadEntries(eval::Cursor& cursor, const std::string& folder) {
  std::vector<FileChange> changes;
  while (cursor.rest() != kJournalEnd) {
    const std::optional<std::uint64_t> sizes[] = {TakeNumber(cursor, ' '), TakeNumber(cursor, ' '),
                                                  TakeNumber(cursor, '\n')};
    std::vector<std::string_view> parts;
    for (const std::optional<std::uint64_t>& size : sizes) {
      if (!size || *size > std::min<std::uint64_t>(cursor.rest().size(), syntax::kMaxSourceSize)) return {};
      parts.push_back(cursor.rest().substr(0, static_cast<std::size_t>(*size)));
      cursor.Skip(parts.back().size());
    }
    changes.push_back(
        {syntax::PathFrom(folder, parts[0]), syntax::Source(parts[1]), syntax::Source(parts[2])});
  }
  return changes;
}

// Whether a file that was being overwritten where it is has the start of the new text, and the rest of the
// old.
bool IsTorn(std::string_view now, std::string_view before, std::string_view after) {
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(now, after).in1 - now.begin());
  std::string grown(before);
  grown.resize(std::max(before.size(), after.size()), '\n');
  return now != before && now != after && now.size() == grown.size() &&
         now.substr(same) == std::string_view(grown).substr(same);
}

}  // namespace

Journal Journal::Begin(std::span<const FileChange> changes) {
  std::vector<FileChange> absolute = WithAbsolutePaths(changes);
  std::string folder;
  std::optional<LockedFile> file = CreateJournalFile(absolute, folder);
  if (!file)
    throw FileError(
        "not written: another run was killed in the meantime; run this again, which undoes that one");
  Journal journal(std::move(*file), platform::RandomNumber().value_or(0), std::move(absolute));
  try {
    WriteEntries(journal.file_, folder, journal.id_, journal.changes_);
  } catch (...) {
    journal.Remove();
    throw;
  }
  return journal;
}

std::optional<Journal> Journal::Find(const std::string& folder, LockedFile::IfHeld if_held) {
  std::optional<LockedFile> file = LockedFile::Open(folder + std::string(kJournalName), if_held);
  if (!file) return std::nullopt;
  const std::string text = file->ReadAll();
  eval::Cursor cursor(text);
  if (!cursor.Take(kJournalStart) && !kJournalStart.starts_with(text))
    throw FileError("this release of oxbow did not write it");
  const std::uint64_t id = TakeNumber(cursor, '\n').value_or(0);
  return Journal(std::move(*file), id, ReadEntries(cursor, folder));
}

std::string Journal::CopyName(std::size_t index) const { return Compose(".oxbow-{:x}-{}.tmp", id_, index); }

Journal::Undone Journal::Undo(const std::function<bool(const std::string&)>& may_write) const {
  Undone undone;
  for (std::size_t index = 0; index < changes_.size(); ++index) {
    const auto& [path, before, after] = changes_[index];
    const std::string target = platform::RealPath(path);
    try {
      const bool is_there = platform::TypeOf(target) == platform::FileType::kRegular;
      const syntax::Source now = is_there ? ReadFile(target) : syntax::Source();
      const std::string copy = syntax::FolderPart(target) + CopyName(index);
      if (IsTorn(now.text(), before.text(), after.text()) &&
          platform::TypeOf(copy) == platform::FileType::kRegular)
        throw FileError(Compose("it is half written; copy {} over it", copy));
      platform::RemoveFile(copy);
      if (is_there && now.text() == before.text()) continue;
      if (!is_there || now.text() != after.text()) {
        undone.changed_since.push_back(path);
        continue;
      }
      if (!may_write(target)) throw FileError("it is not among the paths given");
      Replacement(target, after, before, CopyName(index)).Commit();
      undone.restored.push_back(path);
    } catch (const FileError& error) {
      undone.failures.push_back({path, error.what()});
    }
  }
  return undone;
}

}  // namespace oxbow::workspace
