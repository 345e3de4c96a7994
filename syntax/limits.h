// What oxbow refuses to read. Below these limits, time and memory are linear in the input.
#pragma once

#include <cstddef>

namespace oxbow::syntax {

// Keeps every offset within 32 bits.
inline constexpr std::size_t kMaxSourceSize = std::size_t{256} << 20;

// Brackets of any kind, blocks included. Only brackets make a walk of the tree recurse.
inline constexpr int kMaxNesting = 500;

inline constexpr std::size_t kMaxDiagnostics = 50;

}  // namespace oxbow::syntax
