// The operators that need both their operands. The machine has the others: `&&`, `||`, `|` and `!`.
#pragma once

#include "eval/bloblang/comparison.h"
#include "eval/bloblang/result.h"
#include "syntax/kinds.h"

namespace oxbow::eval::bloblang {

constexpr bool ShortCircuits(syntax::TokenKind kind) {
  return kind == syntax::TokenKind::kAnd || kind == syntax::TokenKind::kOr ||
         kind == syntax::TokenKind::kPipe;
}

// `+ - * / %` and the comparisons. Spends for the text and members that it goes through.
Result ApplyOperator(syntax::TokenKind kind, const Value& left, const Value& right, Operators operators,
                     Budget& budget);

// An operand of `&&` or `||`, as a bool.
Result ReadAsLogic(syntax::TokenKind kind, const Value& operand, Operators operators);

// Whether `|` and `or` pass over it.
inline bool IsAbsent(const Result& result) {
  return !result || result->Is(Kind::kNull) || result->is_marker();
}

}  // namespace oxbow::eval::bloblang
