#include "platform/runtime/runtime.h"

#include <cstdint>
#include <cstdlib>

#include "platform/runtime/wasm/imports.h"

namespace oxbow::platform {

OXBOW_IMPORT("hasWindowsPaths") bool HostHasWindowsPaths();

void* Allocate(std::size_t bytes) { return std::malloc(bytes); }

// There is one stack, which is large. It grows down to address 0, so the address of a frame is the room that
// is left. The engine has a second, hidden one, and tools/npm/src/program.ts reports it if that runs out.
bool RunOnStack(std::size_t stack_size, const std::function<void()>& work) {
  constexpr std::size_t kHowMuchSmallerFramesAre = 4;
  const auto room = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (room < stack_size / kHowMuchSmallerFramesAre) return false;
  work();
  return true;
}

bool HasWindowsPaths() {
  static const bool answer = HostHasWindowsPaths();
  return answer;
}

}  // namespace oxbow::platform
