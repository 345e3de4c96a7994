#include "workspace/job_stream.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>
#include <vector>

#include "platform/process.h"

namespace oxbow::workspace {
namespace {

class JobStream {
 public:
  JobStream(unsigned threads, const platform::JobSource& next)
      : next_(next), results_(std::size_t{threads} * kJobsPerThread) {}

  void Work() {
    const unsigned thread = threads_started_++;
    while (RunOne(thread)) {
    }
  }

  void PassOnError() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  // Enough that a thread seldom waits for a slower one.
  static constexpr std::size_t kJobsPerThread = 8;

  struct Result {
    bool is_ready = false;
    platform::Delivery delivery;  // Empty if it threw, or at the end of the stream.
    std::exception_ptr error;
  };

  bool RunOne(unsigned thread) {
    std::unique_lock taking(source_mutex_);
    if (is_exhausted_ || !WaitForRoom()) return false;
    const std::size_t number = taken_++;
    Result result{.is_ready = true};
    try {
      is_exhausted_ = true;  // Also if it throws.
      const platform::Job job = next_();
      is_exhausted_ = !job;
      taking.unlock();
      if (job) result.delivery = job(thread);
    } catch (...) {
      result.error = std::current_exception();
    }
    HandIn(number, std::move(result));
    return true;
  }

  bool WaitForRoom() {
    std::unique_lock lock(results_mutex_);
    room_.wait(lock, [&] { return has_ended_ || taken_ - delivered_ < results_.size(); });
    return !has_ended_;
  }

  // Whoever hands in the result that is due delivers it, and those that wait behind it.
  void HandIn(std::size_t number, Result result) {
    std::unique_lock lock(results_mutex_);
    ResultOf(number) = std::move(result);
    for (; number == delivered_ && !has_ended_ && ResultOf(number).is_ready; ++number) {
      Result due = std::exchange(ResultOf(number), {});
      lock.unlock();
      const bool goes_on = Deliver(std::move(due));
      lock.lock();
      has_ended_ = !goes_on;
      ++delivered_;
      room_.notify_all();
    }
  }

  bool Deliver(Result result) {
    error_ = std::move(result.error);
    try {
      return result.delivery && result.delivery();
    } catch (...) {
      error_ = std::current_exception();
      return false;
    }
  }

  Result& ResultOf(std::size_t number) { return results_[number % results_.size()]; }

  std::atomic<unsigned> threads_started_ = 0;

  std::mutex source_mutex_;
  const platform::JobSource& next_;
  std::size_t taken_ = 0;
  bool is_exhausted_ = false;

  std::mutex results_mutex_;
  std::condition_variable room_;
  std::vector<Result> results_;  // A ring.
  std::size_t delivered_ = 0;
  bool has_ended_ = false;

  std::exception_ptr error_;  // Only the thread that delivers touches it.
};

}  // namespace

void RunSideBySide(unsigned threads, const platform::JobSource& next) {
  JobStream stream(threads, next);
  platform::RunOnThreads(threads, [&] { stream.Work(); });
  stream.PassOnError();
}

platform::Scheduler ThreadShares::For(std::size_t size) const {
  // Less than this is done sooner than a thread starts.
  constexpr std::size_t kLeastForThread = std::size_t{128} << 10;
  return [this, useful = size / kLeastForThread](const platform::JobSource& next) {
    const auto share = [&] { return static_cast<unsigned>(std::min(threads_ / unfinished_, useful)); };
    while (share() <= 1) {
      if (!platform::RunNextJob(next)) return;
    }
    RunSideBySide(share(), next);
  };
}

}  // namespace oxbow::workspace
