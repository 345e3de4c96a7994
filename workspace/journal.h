// What a transaction is about to do, kept on disk until it is done, so that one which was killed can be
// undone.
//
// It lies in the deepest folder that holds all the files, and is complete before the first is staged. After
// the line `oxbow journal 1` comes a line with a number that names the staged copies. Each file has a line
// with three sizes, and then its relative path, its old text and its new text. The last line is `end`.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "platform/locked_file.h"
#include "workspace/transaction.h"

namespace oxbow::workspace {

inline constexpr std::string_view kJournalName = ".oxbow-journal";

// It is locked for as long as this lives.
class Journal {
 public:
  // Waits for another transaction in the same folder. Throws `FileError`.
  static Journal Begin(std::span<const FileChange> changes);
  // That of a run which has ended, if `folder` has one. Throws `FileError`, also for a format that it lacks.
  static std::optional<Journal> Find(const std::string& folder, platform::LockedFile::IfHeld if_held);

  // With absolute paths. Empty if the run was killed while it wrote the journal.
  std::span<const FileChange> changes() const { return changes_; }
  // For the staged copy of a change.
  std::string CopyName(std::size_t index) const;

  struct Undone {
    std::vector<std::string> restored;
    std::vector<std::string> changed_since;  // They have neither text, and are left as they are.
    std::vector<WriteFailure> failures;
  };
  // Gives each file that has its new text the old one, and removes the staged copies. It may itself be
  // killed. Anyone can write a journal, so a file that `may_write` refuses is a failure.
  Undone Undo(const std::function<bool(const std::string& real_path)>& may_write) const;

  // Throws `FileError`.
  void Remove() const { file_.Remove(); }

 private:
  Journal(platform::LockedFile file, std::uint64_t id, std::vector<FileChange> changes)
      : file_(std::move(file)), id_(id), changes_(std::move(changes)) {}

  platform::LockedFile file_;
  std::uint64_t id_;
  std::vector<FileChange> changes_;
};

}  // namespace oxbow::workspace
