// Finds tokens by where they stand on their line.
#pragma once

#include "syntax/tree.h"

namespace oxbow::syntax {

// Whether `token` is of that kind and on the line of the token before it.
inline bool IsOnLine(TokenRef token, TokenKind kind) { return token.Is(kind) && !token.starts_line(); }

// `token` must not be the end of the file.
inline TokenRef LastOnLine(TokenRef token) {
  while (!token.next().starts_line()) token = token.next();
  return token;
}

inline TokenRef FirstOnLine(TokenRef token) {
  while (!token.starts_line()) token = token.previous();
  return token;
}

// The last of the tokens from `token` on that have no gap between them.
inline TokenRef LastTouching(TokenRef token, TokenRef limit) {
  while (token < limit && token.next().touches_previous()) token = token.next();
  return token;
}

}  // namespace oxbow::syntax
