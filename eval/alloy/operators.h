// Alloy's operators, as functions of values.
//
// Each takes any values, unknowns included. A `Failure` names the operand at fault, if one is.
#pragma once

#include <string>
#include <vector>

#include "eval/value.h"
#include "syntax/kinds.h"

namespace oxbow::eval::alloy {

// `sign` is `-` or `!`.
Value ApplyUnary(syntax::TokenKind sign, const Value& operand, std::vector<Surprise>& surprises);

Value ApplyBinary(syntax::TokenKind sign, const Value& left, const Value& right,
                  std::vector<Surprise>& surprises);

// `+` over a run of known strings and secrets, in linear time.
class Concatenation {
 public:
  explicit Concatenation(const Value& first);
  // Throws `Failure` if the text would be too large.
  void Append(const Value& next);
  Value Finish() &&;

 private:
  std::string text_;
  bool is_secret_ = false;
  bool is_optional_ = true;  // All the parts are optional secrets.
};

}  // namespace oxbow::eval::alloy
