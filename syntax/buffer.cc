#include "syntax/buffer.h"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace oxbow::syntax {
namespace {

void* TryAllocate(std::size_t bytes) {
#ifdef __linux__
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

}  // namespace

const char* OutOfMemory::what() const noexcept {
  return "out of memory: this input is over the limit of what fits; split it, or allow oxbow more memory";
}

void* ResizeBuffer(void* memory, std::size_t bytes) {
  void* resized = memory == nullptr ? TryAllocate(bytes) : std::realloc(memory, bytes);
  if (resized == nullptr) throw OutOfMemory();
  return resized;
}

}  // namespace oxbow::syntax
