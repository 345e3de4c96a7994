// Work that comes as a stream of jobs, which may run side by side but take effect in order.
// A layer describes its work so; whoever owns the threads decides how it runs.
#pragma once

#include <functional>

namespace oxbow::platform {

// Uses a job's result. Deliveries run one at a time, in the order of their jobs. False ends the stream.
using Delivery = std::function<bool()>;
// Jobs that run at the same time have different numbers for `thread`, from 0.
using Job = std::function<Delivery(unsigned thread)>;
// Gives the next job, or an empty one at the end. One call runs at a time, but beside the other two kinds.
using JobSource = std::function<Job()>;

// Runs all the jobs of a source. What any part throws ends the stream at that place, and is passed on.
using Scheduler = std::function<void(const JobSource&)>;

// Runs and delivers one job on this thread. False if the stream has ended.
inline bool RunNextJob(const JobSource& next) {
  const Job job = next();
  return job && job(0)();
}

inline void RunOneByOne(const JobSource& next) {
  while (RunNextJob(next)) {
  }
}

}  // namespace oxbow::platform
