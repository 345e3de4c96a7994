// Why an operation on values has no result.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "syntax/codes.h"

namespace oxbow::eval {

// Thrown by code that knows values but not where they were written. The evaluator turns it into a
// diagnostic. Neither text may quote a secret, or anything made from one.
class Failure : public std::runtime_error {
 public:
  Failure(syntax::Code kind, const std::string& message, std::string advice = {})
      : std::runtime_error(message), code(kind), help(std::move(advice)) {}

  Failure&& At(std::size_t faulty_operand) && {
    operand = faulty_operand;
    return std::move(*this);
  }

  syntax::Code code;
  std::string help;
  std::string guess;                   // As in `syntax::Diagnostic`.
  std::optional<std::size_t> operand;  // Which operand or argument is at fault, from 0.
};

}  // namespace oxbow::eval
