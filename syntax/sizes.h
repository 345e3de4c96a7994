// Sizes that come from a user's numbers. A `size_t` may have only 32 bits, and one that wrapped round would
// pass under a limit, so these stop at the largest.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace oxbow::syntax {

// A negative number counts as the largest too.
constexpr std::size_t CappedSize(std::int64_t number) {
  return static_cast<std::size_t>(std::min<std::uint64_t>(static_cast<std::uint64_t>(number), SIZE_MAX));
}

constexpr std::size_t CappedProduct(std::size_t left, std::size_t right) {
  std::size_t product = 0;
  return __builtin_mul_overflow(left, right, &product) ? SIZE_MAX : product;
}

}  // namespace oxbow::syntax
