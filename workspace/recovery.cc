#include "workspace/recovery.h"

#include <set>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/document.h"
#include "workspace/journal.h"
#include "workspace/suspects.h"

namespace oxbow::workspace {
namespace {

std::string ShownPath(const std::string& path) {
  const std::string here = RealPath({}) + '/';
  return syntax::PrintablePath(path.starts_with(here) ? path.substr(here.size()) : path);
}

void UndoJournal(const Journal& journal, const std::string& folder, std::span<const Input> inputs,
                 std::vector<std::string>& lines) {
  std::set<std::string> given;
  for (const Input& input : inputs) given.insert(RealPath(input.path));
  // A journal may have come with a checkout, and must not reach `.git/config`, or out of its folder.
  const Journal::Undone undone = journal.Undo([&](const std::string& path) {
    return given.contains(path) ||
           (path.starts_with(folder) && path.find("/.", folder.size() - 1) == std::string::npos &&
            (IsConfigName(path) || IsHostName(path)));
  });
  const std::string name = ShownPath(folder + std::string(kJournalName));
  if (!undone.failures.empty()) {
    throw FileError(Compose("an interrupted write cannot be undone: {}: {}; its journal is {}",
                            ShownPath(undone.failures.front().path), undone.failures.front().message, name));
  }
  journal.Remove();
  lines.push_back(
      undone.restored.empty()
          ? Compose("found the journal of an interrupted write, {}; there was nothing to undo", name)
          : Compose("found the journal of an interrupted write, {}; undid its changes to {} of {} files",
                    name, undone.restored.size(), journal.changes().size()));
  for (const std::string& path : undone.changed_since)
    lines.push_back(Compose("warning: {} has changed since, and is left as it is", ShownPath(path)));
}

}  // namespace

std::vector<std::string> Recover(std::span<const std::string> folders, std::span<const Input> inputs,
                                 bool undoes) {
  using IfHeld = platform::LockedFile::IfHeld;
  std::vector<std::string> lines;
  for (const std::string& folder : folders) {
    const std::string name = ShownPath(folder + std::string(kJournalName));
    const auto find = [&]() -> std::optional<Journal> {
      try {
        return Journal::Find(folder, undoes ? IfHeld::kWait : IfHeld::kGiveUp);
      } catch (const FileError& error) {
        lines.push_back(Compose("warning: {} may be the journal of an interrupted write, and is left: {}",
                                name, error.what()));
        return std::nullopt;
      }
    };
    const std::optional<Journal> journal = find();
    if (journal && undoes) UndoJournal(*journal, folder, inputs, lines);
    if (journal && !undoes)
      lines.push_back(Compose(
          "warning: found the journal of an interrupted write, {}; some files may be old and some new, "
          "and the next run with `-w` undoes it",
          name));
  }
  return lines;
}

}  // namespace oxbow::workspace
