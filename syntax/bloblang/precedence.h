// How tightly Bloblang's binary operators bind.
#pragma once

#include "syntax/kinds.h"

namespace oxbow::syntax::bloblang {

// Higher is tighter; 0 for a token that is no binary operator. Every level groups to the left.
constexpr int Precedence(TokenKind kind) {
  using enum TokenKind;
  if (!IsBinaryOperator(kind) || kind == kCaret) return 0;
  if (kind == kAnd || kind == kOr) return 1;
  if (IsComparison(kind)) return 2;
  return kind == kPlus || kind == kMinus ? 3 : 4;
}

}  // namespace oxbow::syntax::bloblang
