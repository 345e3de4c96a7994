// Finds where a run of bytes ends, 16 bytes at a time where the baseline CPU can.
//
// Pointers must point into a `Source`: every scan stops at a zero byte, and may read into the
// padding. Each vector routine has a plain twin, which tests and fuzzers hold it to.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "syntax/source.h"
#include "syntax/unicode.h"

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace oxbow::syntax::scan {

inline constexpr int kBlockSize = 64;
static_assert(kBlockSize <= Source::kPadding);

// One bit for each byte of a block.
struct BlockMasks {
  std::uint64_t blanks;  // Space, tab and CR.
  std::uint64_t words;   // ASCII letters, digits and `_`.
  std::uint64_t quotes;
  std::uint64_t line_feeds;
  std::uint64_t odd;  // Backslash, zero, and all outside ASCII.
  bool operator==(const BlockMasks&) const = default;
};

namespace plain {

inline BlockMasks Classify(const char* block) {
  BlockMasks masks{};
  for (int index = 0; index < kBlockSize; ++index) {
    const char byte = block[index];
    masks.blanks |= std::uint64_t{byte == ' ' || byte == '\t' || byte == '\r'} << index;
    masks.words |= std::uint64_t{IsAsciiWordByte(byte)} << index;
    masks.quotes |= std::uint64_t{byte == '"'} << index;
    masks.line_feeds |= std::uint64_t{byte == '\n'} << index;
    masks.odd |= std::uint64_t{byte == '\\' || byte == '\0' || !IsAscii(byte)} << index;
  }
  return masks;
}

// Past ASCII letters, digits and `_`.
inline const char* SkipWord(const char* at) {
  while (IsAsciiWordByte(*at)) ++at;
  return at;
}

// Past each `byte`, which is not zero.
inline const char* SkipRun(const char* at, char byte) {
  while (*at == byte) ++at;
  return at;
}

// The first of `kStops`, a zero byte, or a byte outside ASCII.
template <char... kStops>
const char* Find(const char* at) {
  while (*at != '\0' && IsAscii(*at) && ((*at != kStops) && ...)) ++at;
  return at;
}

inline bool Equal(const char* left, const char* right, std::size_t size) {
  return std::memcmp(left, right, size) == 0;
}

}  // namespace plain

#ifdef __SSE2__

namespace sse2 {

inline __m128i Load(const char* at) { return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at)); }
inline __m128i Is(__m128i bytes, char wanted) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted)); }
inline unsigned Bits(__m128i lanes) { return static_cast<unsigned>(_mm_movemask_epi8(lanes)); }

// Shifts the range to the bottom of the signed bytes, where one comparison tests both ends.
inline __m128i Within(__m128i bytes, char low, char high) {
  const __m128i shifted = _mm_add_epi8(bytes, _mm_set1_epi8(static_cast<char>(0x80 - low)));
  return _mm_cmplt_epi8(shifted, _mm_set1_epi8(static_cast<char>(0x80 + high - low + 1)));
}

[[gnu::always_inline]] inline unsigned WordBits(__m128i bytes) {
  const __m128i letters = Within(_mm_or_si128(bytes, _mm_set1_epi8(0x20)), 'a', 'z');
  return Bits(_mm_or_si128(letters, _mm_or_si128(Within(bytes, '0', '9'), Is(bytes, '_'))));
}

template <char... kStops>
[[gnu::always_inline]] inline unsigned StopBits(__m128i bytes) {
  __m128i stops = _mm_cmplt_epi8(bytes, _mm_set1_epi8(1));  // Signed: zero, and all outside ASCII.
  ((stops = _mm_or_si128(stops, Is(bytes, kStops))), ...);
  return Bits(stops);
}

// `stops` gives one bit for each of 16 bytes.
template <typename Stops>
[[gnu::always_inline]] inline const char* FindFirst(const char* at, Stops stops) {
  for (;; at += 16) {
    if (const unsigned found = stops(Load(at)); found != 0) [[likely]] {
      return at + std::countr_zero(found);
    }
  }
}

}  // namespace sse2

[[gnu::always_inline]] inline BlockMasks Classify(const char* block) {
  using namespace sse2;
  BlockMasks masks{};
#pragma GCC unroll 4
  for (int offset = 0; offset < kBlockSize; offset += 16) {
    const __m128i bytes = Load(block + offset);
    const __m128i blank = _mm_or_si128(Is(bytes, ' '), _mm_or_si128(Is(bytes, '\t'), Is(bytes, '\r')));
    masks.blanks |= std::uint64_t{Bits(blank)} << offset;
    masks.words |= std::uint64_t{WordBits(bytes)} << offset;
    masks.quotes |= std::uint64_t{Bits(Is(bytes, '"'))} << offset;
    masks.line_feeds |= std::uint64_t{Bits(Is(bytes, '\n'))} << offset;
    masks.odd |= std::uint64_t{StopBits<'\\'>(bytes)} << offset;
  }
  return masks;
}

[[gnu::always_inline]] inline const char* SkipWord(const char* at) {
  using namespace sse2;
  return FindFirst(at, [](__m128i bytes) { return WordBits(bytes) ^ 0xFFFFU; });
}

[[gnu::always_inline]] inline const char* SkipRun(const char* at, char byte) {
  using namespace sse2;
  return FindFirst(at, [byte](__m128i bytes) { return Bits(Is(bytes, byte)) ^ 0xFFFFU; });
}

template <char... kStops>
[[gnu::always_inline]] inline const char* Find(const char* at) {
  using namespace sse2;
  return FindFirst(at, [](__m128i bytes) { return StopBits<kStops...>(bytes); });
}

inline bool Equal(const char* left, const char* right, std::size_t size) {
  using namespace sse2;
  if (size > 32) return plain::Equal(left, right, size);
  const unsigned same = Bits(_mm_cmpeq_epi8(Load(left), Load(right))) |
                        Bits(_mm_cmpeq_epi8(Load(left + 16), Load(right + 16))) << 16;
  return static_cast<std::size_t>(std::countr_one(same)) >= size;
}

// Twice as wide. Only for processors of which `Available` is true.
#define OXBOW_AVX2 gnu::target("avx2,bmi,bmi2,popcnt")
namespace avx2 {

inline bool Available() {
#ifdef __APPLE__
  return false;  // zig, which builds for macOS, has no run-time support for asking.
#else
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#endif
}

using Bytes [[gnu::vector_size(32)]] = signed char;
using UnsignedBytes [[gnu::vector_size(32)]] = unsigned char;

[[OXBOW_AVX2]] inline std::uint64_t Bits(Bytes lanes) {
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(reinterpret_cast<__m256i>(lanes)));
}

[[OXBOW_AVX2]] inline Bytes Within(Bytes bytes, char low, char high) {
  const auto shifted = reinterpret_cast<UnsignedBytes>(bytes) + static_cast<unsigned char>(0x80 - low);
  return reinterpret_cast<Bytes>(shifted) < static_cast<signed char>(0x80 + high - low + 1);
}

[[OXBOW_AVX2]] inline BlockMasks Classify(const char* block) {
  BlockMasks masks{};
#pragma GCC unroll 2
  for (int offset = 0; offset < kBlockSize; offset += 32) {
    Bytes bytes;
    std::memcpy(&bytes, block + offset, sizeof bytes);
    masks.blanks |= Bits((bytes == ' ') | (bytes == '\t') | (bytes == '\r')) << offset;
    masks.words |= Bits(Within(bytes | 0x20, 'a', 'z') | Within(bytes, '0', '9') | (bytes == '_')) << offset;
    masks.quotes |= Bits(bytes == '"') << offset;
    masks.line_feeds |= Bits(bytes == '\n') << offset;
    masks.odd |= Bits((bytes == '\\') | (bytes < 1)) << offset;
  }
  return masks;
}

}  // namespace avx2

#else

using plain::Classify;
using plain::Equal;
using plain::Find;
using plain::SkipRun;
using plain::SkipWord;

#endif

}  // namespace oxbow::syntax::scan
