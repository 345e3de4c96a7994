// How tightly Alloy's binary operators bind.
#pragma once

#include "syntax/kinds.h"

namespace oxbow::syntax::alloy {

// Higher is tighter; 0 for a token that is no binary operator. Only `^` groups to the right.
constexpr int Precedence(TokenKind kind) {
  if (!IsBinaryOperator(kind)) return 0;
  switch (kind) {
    case TokenKind::kOr:
      return 1;
    case TokenKind::kAnd:
      return 2;
    case TokenKind::kPlus:
    case TokenKind::kMinus:
      return 4;
    case TokenKind::kStar:
    case TokenKind::kSlash:
    case TokenKind::kPercent:
      return 5;
    case TokenKind::kCaret:
      return 6;
    default:
      return 3;  // The six comparisons.
  }
}

}  // namespace oxbow::syntax::alloy
