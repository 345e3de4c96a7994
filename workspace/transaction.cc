#include "workspace/transaction.h"

#include <algorithm>
#include <csignal>
#include <optional>

#include "workspace/file_error.h"
#include "workspace/parallel.h"
#include "workspace/read.h"
#include "workspace/replacement.h"

namespace oxbow::workspace {
namespace {

constexpr int kEndingSignals[] = {SIGINT, SIGTERM, SIGHUP};

// Threads that start meanwhile inherit the mask.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : kEndingSignals) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &previous_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

  static bool AnyCame() {
    sigset_t pending;
    sigpending(&pending);
    return std::ranges::any_of(kEndingSignals,
                               [&](int number) { return sigismember(&pending, number) == 1; });
  }

 private:
  sigset_t previous_{};
};

}  // namespace

TransactionResult WriteTogether(std::span<const FileChange> changes, unsigned threads) {
  const HeldSignals held;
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
  const auto stage = [](const FileChange& change, std::optional<Replacement>& replacement) {
    if (!HeldSignals::AnyCame()) replacement.emplace(change.path, change.before, change.after);
  };
  const auto verify = [](const FileChange& change, std::optional<Replacement>& replacement) {
    if (!replacement) throw FileError("not written: interrupted");
    if (ReadFile(change.path).text() != change.before.text())
      throw FileError("not written: another program changed it meanwhile");
  };
  if (!for_each_file(stage) || !for_each_file(verify)) return result;
  for_each_file([](const FileChange&, std::optional<Replacement>& replacement) { replacement->Commit(); });
  result.written = changes.size() - result.failures.size();
  return result;
}

}  // namespace oxbow::workspace
