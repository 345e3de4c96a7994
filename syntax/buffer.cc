#include "syntax/buffer.h"

#include <new>

#include "platform/runtime/runtime.h"

namespace oxbow::syntax {

const char* OutOfMemory::what() const noexcept {
  return "out of memory: this input is over the limit of what fits; split it, or allow oxbow more memory";
}

void* ResizeBuffer(void* memory, std::size_t bytes) {
  void* resized = memory == nullptr ? platform::Allocate(bytes) : std::realloc(memory, bytes);
  if (resized == nullptr) throw OutOfMemory();
  return resized;
}

}  // namespace oxbow::syntax
