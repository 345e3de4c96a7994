// What running a mapping refuses, beyond eval/limits.h. docs/bloblang.md states the same numbers.
#pragma once

#include <cstddef>

namespace oxbow::eval::bloblang {

inline constexpr std::size_t kMaxMessageSize = std::size_t{32} << 20;

// The `Budget` of one message, and what each expression, suffix and statement that runs takes from it.
inline constexpr std::size_t kBudgetPerMessage = std::size_t{1} << 30;
inline constexpr std::size_t kCostOfStep = 8;

// Maps inside each other. As in the reference, a mapping can recover from going deeper.
inline constexpr int kMaxRecursion = 5000;
// Expressions and blocks inside each other, over all those maps.
inline constexpr int kMaxRunningDepth = 100'000;

// Files that one mapping reads by `import` and `from`.
inline constexpr std::size_t kMaxImports = 200;

}  // namespace oxbow::eval::bloblang
