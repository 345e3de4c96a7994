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

void* AllocateBuffer(std::size_t bytes) {
  void* memory = TryAllocate(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace oxbow::syntax
