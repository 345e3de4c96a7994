#include "platform/runtime/runtime.h"

#include <process.h>
#include <windows.h>

#include <cfloat>
#include <cstdlib>
#include <exception>

namespace oxbow::platform {
namespace {

struct StackJob {
  const std::function<void()>& work;
  std::exception_ptr thrown;
};

unsigned __stdcall RunStackJob(void* argument) {
  _fpreset();  // A new thread rounds `long double` more coarsely than the first.
  StackJob& job = *static_cast<StackJob*>(argument);
  try {
    job.work();
  } catch (...) {
    job.thrown = std::current_exception();
  }
  return 0;
}

}  // namespace

void* Allocate(std::size_t bytes) { return std::malloc(bytes); }

bool RunOnStack(std::size_t stack_size, const std::function<void()>& work) {
  StackJob job{work};
  auto* const thread = reinterpret_cast<HANDLE>(  // NOLINT(performance-no-int-to-ptr)
      _beginthreadex(nullptr, static_cast<unsigned>(stack_size), RunStackJob, &job,
                     STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
  if (thread == nullptr) return false;
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
  if (job.thrown) std::rethrow_exception(job.thrown);
  return true;
}

bool HasWindowsPaths() { return true; }

}  // namespace oxbow::platform
