#include "platform/runtime/runtime.h"

#include <pthread.h>
#include <sys/mman.h>

#include <cstdlib>
#include <exception>

namespace oxbow::platform {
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

void* Allocate(std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  if (bytes >= kHugePage) {
    const std::size_t rounded = (bytes + kHugePage - 1) / kHugePage * kHugePage;
    void* memory = std::aligned_alloc(kHugePage, rounded);
    if (memory != nullptr) madvise(memory, rounded, MADV_HUGEPAGE);  // Only a hint.
    return memory;
  }
#endif
  return std::malloc(bytes);
}

// A thread is the one way to get a stack that every libc and every sanitizer knows.
bool RunOnStack(std::size_t stack_size, const std::function<void()>& work) {
  StackJob job{work};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, RunStackJob, &job);
  pthread_attr_destroy(&attributes);
  if (error != 0) return false;
  pthread_join(thread, nullptr);
  if (job.thrown) std::rethrow_exception(job.thrown);
  return true;
}

bool HasWindowsPaths() { return false; }

}  // namespace oxbow::platform
