// Masks say where all the tokens of a block start and end, so the loop over them has no branch on their kind,
// which the CPU could not predict.
#include "syntax/alloy/common_tokens.h"

#include <algorithm>
#include <array>
#include <bit>

#include "syntax/scan.h"
#include "syntax/symbols.h"

namespace oxbow::syntax::alloy {
namespace {

// A token is what its first byte says, unless its first two bytes share a doubt.
struct alignas(4) ByteClass {
  TokenKind kind = TokenKind::kUnknown;
  std::uint8_t doubts_if_first = 0;
  std::uint8_t doubts_if_second = 0;
};

constexpr std::array<ByteClass, 256> kByteClasses = [] {
  using enum TokenKind;
  constexpr std::uint8_t kAlways = 1;
  std::array<ByteClass, 256> classes;
  classes.fill({.doubts_if_first = kAlways, .doubts_if_second = kAlways});
  const auto of = [&](char byte) -> ByteClass& { return classes[static_cast<unsigned char>(byte)]; };
  const auto trust = [&](std::string_view bytes, TokenKind kind) {
    for (const char byte : bytes) of(byte) = {.kind = kind, .doubts_if_second = kAlways};
  };
  trust("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", kIdentifier);
  constexpr std::pair<std::string_view, TokenKind> kSigns[] = {
      {"\"", kString},      {"=", kAssign},    {",", kComma},      {".", kDot},
      {"-", kMinus},        {"(", kOpenParen}, {")", kCloseParen}, {"[", kOpenBracket},
      {"]", kCloseBracket}, {"{", kOpenBrace}, {"}", kCloseBrace}};
  for (const auto& [sign, kind] : kSigns) trust(sign, kind);

  // Keywords, and what starts a longer or a foreign token.
  constexpr std::pair<char, std::string_view> kDoubts[] = {
      {'t', "r"}, {'f', "a"}, {'n', "u"}, {'"', "\""}, {'=', "="}, {'{', "{%#"}, {'.', ".0123456789"}};
  std::uint8_t doubt = kAlways;
  for (const auto& [first, seconds] : kDoubts) {
    of(first).doubts_if_first = doubt *= 2;
    for (const char second : seconds) of(second).doubts_if_second |= doubt;
  }
  return classes;
}();

const ByteClass& ClassOf(char byte) { return kByteClasses[static_cast<unsigned char>(byte)]; }

// `kUnknown` if it is not a common token.
TokenKind KindOfDoubtful(std::string_view text) {
  if (IsAsciiLetter(text[0])) return KindOfWord(text);
  const bool is_integer = std::ranges::all_of(text, IsAsciiDigit) && text.data()[text.size()] != '.';
  return is_integer ? TokenKind::kInteger : TokenKind::kUnknown;
}

// One bit for each byte of a block.
struct Bounds {
  std::uint64_t firsts;
  // Only of the tokens before the first that is odd, or that may go on in the next block.
  std::uint64_t lasts;
};

// Sets the bits from each odd-numbered one up to the next.
std::uint64_t Between(std::uint64_t bits) {
#pragma GCC unroll 6
  for (int shift = 1; shift < scan::kBlockSize; shift *= 2) bits ^= bits << shift;
  return bits;
}

// Bit 0 is on the left here, so `<< 1` moves a row to the right.
//
//   text                 url = "a b", x\y
//   words                111....1.1...1.1
//   gaps                 ...1.1..1...1...
//   quotes               ......1...1.....
//   strings              ......1111......   each quote flips all that follows it
//   words & words << 1   .11.............   a word goes on from the byte before,
//   strings << 1         .......1111.....   or a string does:
//   firsts               1...1.1....1.111   any other byte outside the gaps starts a token
//   words & words >> 1   11..............   a word goes on in the next byte
//   stops                .............11.   the odd `\`, and the word that runs into it
//   stops - 1            1111111111111.1.   all before the first stop; later stops are taken out again
//   lasts                ..1.1.....11....
//
// The nth first pairs with the nth last: `url`, `=`, `"a b"` and `,`. The general lexer goes on at `x`.
[[gnu::always_inline]] inline Bounds FindBounds(const scan::BlockMasks& masks) {
  constexpr std::uint64_t kLastByte = std::uint64_t{1} << (scan::kBlockSize - 1);
  const std::uint64_t strings = Between(masks.quotes);  // Without their closing quotes.
  const std::uint64_t gaps = masks.blanks | masks.line_feeds;
  const std::uint64_t stops =
      masks.odd | (masks.line_feeds & strings) | (masks.words & (masks.odd >> 1 | kLastByte));
  return {~(gaps | (masks.words & masks.words << 1) | strings << 1),
          ~(gaps | (masks.words & masks.words >> 1) | strings | stops) & (stops - 1)};
}

template <scan::BlockMasks Classify(const char*)>
const char* LexBlocks(const Source& source, const char* at, LineState& state, Buffer<Token>& tokens) {
  const char* const text = source.data();
  std::uint32_t line = state.line;
  std::uint32_t line_of_last = state.starts_line ? 0 : line;
  auto block = static_cast<std::uint32_t>(at - text);
  for (bool goes_on = true; goes_on;) {
    Token* out = tokens.Room(std::min<std::size_t>(scan::kBlockSize, source.size() - block));
    const scan::BlockMasks masks = Classify(text + block);
    auto [firsts, lasts] = FindBounds(masks);
    const auto line_of_next = [&] {
      return line + static_cast<std::uint32_t>(std::popcount(masks.line_feeds & (firsts ^ (firsts - 1))));
    };
    for (; lasts != 0; firsts &= firsts - 1, lasts &= lasts - 1) {
      const Range range{block + static_cast<std::uint32_t>(std::countr_zero(firsts)),
                        block + static_cast<std::uint32_t>(std::countr_zero(lasts)) + 1};
      const char* const start = text + range.start;
      TokenKind kind = ClassOf(start[0]).kind;
      if ((ClassOf(start[0]).doubts_if_first & ClassOf(start[1]).doubts_if_second) != 0) [[unlikely]] {
        kind = KindOfDoubtful({start, range.size()});
        goes_on = kind != TokenKind::kUnknown;
        if (!goes_on) break;
      }
      const std::uint32_t own_line = line_of_next();
      *out++ = {range, own_line, kind, own_line != line_of_last, true, Flaw::kNone};
      line_of_last = own_line;
    }
    tokens.SetEnd(out);
    line = line_of_next();
    const auto taken = static_cast<std::uint32_t>(std::countr_zero(firsts));
    block += taken;
    goes_on = goes_on && taken > 0 && block < source.size();
  }
  state = {line, line != line_of_last};
  return text + block;
}

#ifdef OXBOW_AVX2
[[OXBOW_AVX2, gnu::flatten]] const char* LexBlocksWithAvx2(const Source& source, const char* at,
                                                           LineState& state, Buffer<Token>& tokens) {
  return LexBlocks<scan::avx2::Classify>(source, at, state, tokens);
}
#endif

}  // namespace

const char* LexCommonTokens(const Source& source, const char* at, LineState& state, Buffer<Token>& tokens) {
#ifdef OXBOW_AVX2
  if (scan::avx2::Available()) return LexBlocksWithAvx2(source, at, state, tokens);
#endif
  return LexBlocks<scan::Classify>(source, at, state, tokens);
}

}  // namespace oxbow::syntax::alloy
