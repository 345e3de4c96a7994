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

[[noreturn]] void RefuseWeight();
[[noreturn]] void RefuseDepth();

// Throws `Failure` if `weight` is over the limit. Call it before building something large.
inline void RequireWeight(std::size_t weight) {
  if (weight > kMaxWeight) RefuseWeight();
}
inline void RequireDepth(int depth) {
  if (depth > kMaxDepth) RefuseDepth();
}

// Bounds the work and memory of one run, over all its expressions, by the weight of the values that it
// reads through or builds. Passing a value on costs nothing.
class Budget {
 public:
  static constexpr std::size_t kDefault = 4 * kMaxWeight;

  Budget() = default;
  explicit Budget(std::size_t weight) : left_(weight) {}

  // Throws `Failure` once the budget is spent.
  void Spend(std::size_t weight) {
    if (weight > left_) Refuse();
    left_ -= weight;
  }

 private:
  [[noreturn]] void Refuse();

  std::size_t left_ = kDefault;
};

}  // namespace oxbow::eval
