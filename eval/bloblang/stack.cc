#include "eval/bloblang/stack.h"

#include <pthread.h>

#include <exception>

#include "eval/failure.h"

namespace oxbow::eval::bloblang {
namespace {

struct StackJob {
  const std::function<void()>& work;
  std::exception_ptr thrown;
};

void* RunStackJob(void* argument) {
  StackJob& job = *static_cast<StackJob*>(argument);
  try {
    job.work();
  } catch (...) {
    job.thrown = std::current_exception();
  }
  return nullptr;
}

}  // namespace

// A thread is the one way to get a stack that every libc and every sanitizer knows.
void RunOnNewStack(const std::function<void()>& work) {
  constexpr std::size_t kStackSize = std::size_t{32} << 20;
  StackJob job{work};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackSize);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, RunStackJob, &job);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw Failure(syntax::Code::kValueLimit, "there is no memory for deeper recursion");
  pthread_join(thread, nullptr);
  if (job.thrown) std::rethrow_exception(job.thrown);
}

}  // namespace oxbow::eval::bloblang
