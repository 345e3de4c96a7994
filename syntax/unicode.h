// UTF-8 and the character properties that oxbow needs, as of Unicode 15.0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace oxbow::syntax {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// 0 unless `text` starts with one.
constexpr std::uint32_t ByteOrderMarkSize(std::string_view text) {
  return text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0;
}
inline constexpr char32_t kReplacementCharacter = 0xFFFD;

// One UTF-8 sequence, or one byte that starts none. The latter reads as U+FFFD.
struct Character {
  char32_t code_point;
  std::uint8_t size;
  bool valid;
};

// `text` must not be empty.
Character FirstCharacter(std::string_view text);
void AppendUtf8(char32_t code_point, std::string& out);
// `text` must be valid UTF-8.
std::size_t CountCodePoints(std::string_view text);

constexpr bool IsAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
constexpr bool IsContinuationByte(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }
constexpr bool IsAsciiDigit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool IsAsciiLetter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
constexpr bool IsAsciiWordByte(char byte) { return IsAsciiLetter(byte) || IsAsciiDigit(byte) || byte == '_'; }

// General category L.
bool IsLetter(char32_t code_point);
// General category Nd.
bool IsDigit(char32_t code_point);
// The ASCII space, and general categories L, M, N, P and S.
bool IsPrintable(char32_t code_point);
// Terminal columns: 0, 1 or 2.
int DisplayWidth(char32_t code_point);
// The property White_Space.
bool IsWhiteSpace(char32_t code_point);
// Simple case mapping: one code point to one, with no locale or context.
char32_t ToLower(char32_t code_point);
char32_t ToUpper(char32_t code_point);
// The form that starts a word, which may be several characters: `ß` gives `Ss`.
void AppendTitleCase(char32_t code_point, std::string& out);

enum class WordRole : std::uint8_t {
  kBreak,
  kCased,
  kUncased,  // Part of a word, as a digit or `_` is.
  kMark,     // Belongs to the character before it.
  kJoiner,   // One may stand inside a word: `'`, `.`, `:`.
};
WordRole RoleInWord(char32_t code_point);

// A character that web pages and word processors put in place of an ASCII one.
struct Lookalike {
  char32_t code_point;
  char ascii;  // `"` for every quotation mark; 0 for a character that shows as nothing.
  std::string_view name;
};

// Null for any other character.
const Lookalike* FindLookalike(char32_t code_point);

}  // namespace oxbow::syntax
