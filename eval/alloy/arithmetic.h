// Arithmetic on known numbers: exact on integers, or refused, and never wrapping round.
#pragma once

#include <vector>

#include "eval/value.h"
#include "syntax/kinds.h"

namespace oxbow::eval::alloy {

// Holds every int and every uint.
__extension__ using WideInteger = __int128;

inline WideInteger Widen(const Value& integer) {
  return integer.Is(Kind::kInt) ? WideInteger{integer.as_int()} : WideInteger{integer.as_uint()};
}

// `sign` is one of `+ - * / % ^`, and a divisor is not zero. Both throw `Failure` on overflow.
Value Calculate(syntax::TokenKind sign, const Value& left, const Value& right,
                std::vector<Surprise>& surprises);
Value Negate(const Value& number, std::vector<Surprise>& surprises);

}  // namespace oxbow::eval::alloy
