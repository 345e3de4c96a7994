// The operators, punctuation and literal words that both languages spell alike.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/kinds.h"

namespace oxbow::syntax {

// `kIdentifier`, unless `word` is a keyword.
inline TokenKind KindOfWord(std::string_view word) {
  if (word == "true") return TokenKind::kTrue;
  if (word == "null") return TokenKind::kNull;
  return word == "false" ? TokenKind::kFalse : TokenKind::kIdentifier;
}

struct Symbol {
  TokenKind kind;
  std::uint8_t size;
};

// The longest operator or punctuation that `text` starts with; else `kUnknown`.
Symbol ReadSymbol(std::string_view text);

}  // namespace oxbow::syntax
