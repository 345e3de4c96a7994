// How Alloy spells identifiers and symbols.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/escapes.h"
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

using syntax::Escape;
using syntax::ReadEscape;
using syntax::Unquoted;

}  // namespace oxbow::syntax::alloy
