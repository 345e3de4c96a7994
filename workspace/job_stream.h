// Runs a stream of jobs on several threads, in bounded memory.
#pragma once

#include <atomic>
#include <cstddef>

#include "platform/runtime/jobs.h"

namespace oxbow::workspace {

// A `platform::Scheduler` with up to `threads` threads, this one included. At most a few jobs for each are
// under way at once. A result is delivered as soon as those before it are, even while `next` waits for input.
void RunSideBySide(unsigned threads, const platform::JobSource& next);

// The threads of a run over many files. Each file has one, and a large file takes more as they fall idle.
class ThreadShares {
 public:
  ThreadShares(unsigned threads, std::size_t files) : threads_(threads), unfinished_(files) {}

  // For the sections of a file of `size` bytes.
  platform::Scheduler For(std::size_t size) const;
  void FinishFile() { --unfinished_; }

 private:
  unsigned threads_;
  std::atomic<std::size_t> unfinished_;
};

}  // namespace oxbow::workspace
