#include "workspace/transaction.h"

#include <optional>

#include "platform/process.h"
#include "workspace/journal.h"
#include "workspace/parallel.h"
#include "workspace/read.h"
#include "workspace/replacement.h"

namespace oxbow::workspace {
namespace {

// `journal` may be null.
TransactionResult StageAndCommit(std::span<const FileChange> changes, const Journal* journal,
                                 unsigned threads) {
  TransactionResult result;
  std::vector<std::optional<Replacement>> staged(changes.size());
  // Says whether `step` went well for every file.
  const auto for_each_file = [&](const auto& step) {
    std::vector<std::string> errors(changes.size());
    const auto work = [&](std::size_t index) {
      try {
        step(changes[index], staged[index]);
      } catch (const std::exception& error) {
        errors[index] = error.what();
      }
    };
    RunInOrder(changes.size(), threads, work, [&](std::size_t index) {
      if (!errors[index].empty()) result.failures.push_back({changes[index].path, errors[index]});
    });
    return result.failures.empty();
  };
  const auto stage = [&](const FileChange& change, std::optional<Replacement>& replacement) {
    const auto index = static_cast<std::size_t>(&change - changes.data());
    if (!platform::IsInterrupted())
      replacement.emplace(change.path, change.before, change.after,
                          journal != nullptr ? journal->CopyName(index) : "");
  };
  const auto verify = [](const FileChange& change, std::optional<Replacement>& replacement) {
    if (!replacement) throw FileError("not written: interrupted");
    if (ReadFile(change.path).text() != change.before.text())
      throw FileError("not written: another program changed it in the meantime");
  };
  if (!for_each_file(stage) || !for_each_file(verify)) return result;
  for_each_file([](const FileChange&, std::optional<Replacement>& replacement) { replacement->Commit(); });
  result.written = changes.size() - result.failures.size();
  return result;
}

TransactionResult WriteWithJournal(std::span<const FileChange> changes, unsigned threads) {
  TransactionResult result;
  try {
    const Journal journal = Journal::Begin(changes);
    result = StageAndCommit(changes, &journal, threads);
    if (result.written > 0 && !result.failures.empty()) {
      const Journal::Undone undone = journal.Undo([](const std::string&) { return true; });
      result.written = undone.failures.size();
      for (const auto& [path, message] : undone.failures)
        result.failures.push_back({path, message + "; the next run with `-w` puts its old text back"});
      if (!undone.failures.empty()) return result;
    }
    journal.Remove();
  } catch (const FileError& error) {
    result.failures.push_back({changes.front().path, error.what()});
  }
  return result;
}

}  // namespace

TransactionResult WriteTogether(std::span<const FileChange> changes, unsigned threads) {
  TransactionResult result;
  platform::RunWithSignalsHeld([&] {
    // One rename needs no journal.
    result =
        changes.size() > 1 ? WriteWithJournal(changes, threads) : StageAndCommit(changes, nullptr, threads);
  });
  return result;
}

}  // namespace oxbow::workspace
