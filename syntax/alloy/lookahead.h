// Questions about the tokens ahead, shared by the parser and the explanations of mistakes.
#pragma once

#include "syntax/lines.h"

namespace oxbow::syntax::alloy {

constexpr bool IsKey(TokenKind kind) { return kind == TokenKind::kIdentifier || IsString(kind); }

constexpr bool IsPrefixOperator(TokenKind kind) {
  return kind == TokenKind::kMinus || kind == TokenKind::kNot;
}

constexpr bool StartsValue(TokenKind kind) {
  return kind == TokenKind::kIdentifier || IsLiteral(kind) || IsOpener(kind) || IsPrefixOperator(kind) ||
         kind == TokenKind::kBareText || kind == TokenKind::kPlaceholder;
}

// The token after `a.b.c`, given `a`.
inline TokenRef SkipDottedName(TokenRef first) {
  TokenRef token = first.next();
  while (IsOnLine(token, TokenKind::kDot) && token.next().Is(TokenKind::kIdentifier))
    token = token.next().next();
  return token;
}

// The token after `a.b.c "label"`, given `a`.
inline TokenRef SkipHeader(TokenRef first) {
  const TokenRef token = SkipDottedName(first);
  return IsOnLine(token, TokenKind::kString) ? token.next() : token;
}

// Whether `key =` or a block's header starts here. Neither can be a value.
inline bool StartsStatement(TokenRef token) {
  if (!IsKey(token.kind())) return false;
  if (IsOnLine(token.next(), TokenKind::kAssign)) return true;
  // It looks at this line only, for it is asked of each line of a long chain.
  TokenRef after = token.next();
  while (IsOnLine(after, TokenKind::kDot) && IsOnLine(after.next(), TokenKind::kIdentifier))
    after = after.next().next();
  if (IsOnLine(after, TokenKind::kString)) after = after.next();
  return token.Is(TokenKind::kIdentifier) && IsOnLine(after, TokenKind::kOpenBrace);
}

}  // namespace oxbow::syntax::alloy
