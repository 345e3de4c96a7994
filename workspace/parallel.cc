#include "workspace/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <vector>

#include "platform/process.h"

namespace oxbow::workspace {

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

  platform::RunOnThreads(std::min<std::size_t>(threads, count), run);
}

void RunAll(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work) {
  std::vector<std::exception_ptr> errors(count);
  const auto guarded = [&](std::size_t index) {
    try {
      work(index);
    } catch (...) {
      errors[index] = std::current_exception();
    }
  };
  RunInOrder(count, threads, guarded, [](std::size_t) {});
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace oxbow::workspace
