// How Alloy spells identifiers and escapes.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/kinds.h"

namespace oxbow::syntax::alloy {

// `kIdentifier`, unless `word` is a keyword.
inline TokenKind KindOfWord(std::string_view word) {
  if (word == "true") return TokenKind::kTrue;
  if (word == "null") return TokenKind::kNull;
  return word == "false" ? TokenKind::kFalse : TokenKind::kIdentifier;
}

// NUL, and a byte order mark after the start: refused even in strings and comments.
constexpr bool IsForbidden(char32_t code_point) { return code_point == 0 || code_point == 0xFEFF; }

struct Symbol {
  TokenKind kind;
  std::uint8_t size;
};

// The longest operator or punctuation that `text` starts with; else `kUnknown`.
Symbol ReadSymbol(std::string_view text);

bool StartsIdentifier(char32_t code_point);
bool ContinuesIdentifier(char32_t code_point);
// The bytes of the longest identifier or keyword that `text` starts with.
std::size_t IdentifierLength(std::string_view text);
// False for a keyword.
bool IsIdentifier(std::string_view text);

struct Escape {
  enum class Kind : std::uint8_t { kByte, kCodePoint, kUnknown, kTooFewDigits, kOutOfRange };

  Kind kind;
  std::uint8_t size;  // Backslash included. Of an unknown escape, the backslash alone.
  char32_t value;

  bool valid() const { return kind == Kind::kByte || kind == Kind::kCodePoint; }
};

// `text` must start with a backslash.
Escape ReadEscape(std::string_view text);

// A string token's text less its first and last byte, as written.
inline std::string_view Unquoted(std::string_view literal) { return literal.substr(1, literal.size() - 2); }

}  // namespace oxbow::syntax::alloy
