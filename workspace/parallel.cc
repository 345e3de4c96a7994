#include "workspace/parallel.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace oxbow::workspace {

unsigned AvailableCores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void RunInOrder(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                const std::function<void(std::size_t)>& deliver) {
  // Neighbouring files share a folder, and threads that open them in turn contend for it in the kernel.
  constexpr std::size_t kLargestShare = 32;
  const std::size_t share = std::clamp<std::size_t>(count / (kLargestShare * threads), 1, kLargestShare);
  std::atomic<std::size_t> next_to_start = 0;
  std::mutex mutex;
  std::vector<bool> done(count);
  std::size_t next_to_deliver = 0;

  const auto run = [&] {
    for (std::size_t first = 0; (first = next_to_start.fetch_add(share)) < count;) {
      const std::size_t end = std::min(first + share, count);
      for (std::size_t index = first; index < end; ++index) work(index);
      const std::scoped_lock lock(mutex);
      for (std::size_t index = first; index < end; ++index) done[index] = true;
      while (next_to_deliver < count && done[next_to_deliver]) deliver(next_to_deliver++);
    }
  };

  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < std::min<std::size_t>(threads, count)) helpers.emplace_back(run);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): those that started do all the work.
  }
  run();
  for (std::thread& helper : helpers) helper.join();
}

}  // namespace oxbow::workspace
