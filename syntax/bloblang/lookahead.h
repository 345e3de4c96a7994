// Questions about the tokens ahead, shared by the parser and the explanations of mistakes.
#pragma once

#include <string_view>

#include "syntax/lines.h"

namespace oxbow::syntax::bloblang {

// What is spelled as a name: also `0` and `true`.
constexpr bool IsWord(TokenKind kind) {
  return kind == TokenKind::kIdentifier || kind == TokenKind::kInteger || IsKeyword(kind);
}
constexpr bool IsSegment(TokenKind kind) { return IsWord(kind) || kind == TokenKind::kString; }

constexpr bool StartsValue(TokenKind kind) {
  using enum TokenKind;
  return kind == kIdentifier || IsLiteral(kind) || IsOpener(kind) || kind == kMinus || kind == kNot ||
         kind == kAt || kind == kDollar || kind == kBareText || kind == kPlaceholder;
}

inline bool Spells(TokenRef token, std::string_view word) {
  return token.Is(TokenKind::kIdentifier) && token.text() == word;
}

// No word is reserved: one is a keyword only with a space or a tab after it.
bool IsKeywordHere(TokenRef token, std::string_view keyword);

// Whether `if` or `match` is meant as the keyword, even if the space after it is missing.
bool StartsIf(TokenRef token);
bool StartsMatch(TokenRef token);

// Whether the `{` after `match` opens an object, rather than the cases.
bool OpensSubject(TokenRef brace);

// The token after `a.b."c"`, given `a`. It stops at a dot that ends a line, for it is asked of each line of a
// chain.
TokenRef SkipPath(TokenRef first);

// Whether `path =` starts here.
bool StartsAssignment(TokenRef token);
// Whether a statement starts here that no expression could be taken for: any but `if`.
bool StartsPlainStatement(TokenRef token);

// The first token of that kind on the rest of the line, outside any brackets that open there; or none.
TokenRef FindOnLine(TokenRef first, TokenKind kind);

}  // namespace oxbow::syntax::bloblang
