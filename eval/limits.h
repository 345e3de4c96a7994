// What evaluation refuses, so that no short expression can take the machine's time or memory.
#pragma once

#include <cstddef>

namespace oxbow::eval {

// A value's weight: the bytes of its strings and keys, plus `kWeightPerValue` for it and each value in
// it. A part that occurs twice counts twice, even if it is stored once.
inline constexpr std::size_t kMaxWeight = std::size_t{64} << 20;
inline constexpr std::size_t kWeightPerValue = 32;

// Arrays and objects inside each other.
inline constexpr int kMaxDepth = 500;

// Throws `Failure` if `weight` is over the limit. Call it before building something large.
void RequireWeight(std::size_t weight);
void RequireDepth(int depth);

}  // namespace oxbow::eval
