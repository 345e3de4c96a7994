// Turns the failures and surprises of operations on values into diagnostics.
#pragma once

#include <vector>

#include "eval/failure.h"
#include "eval/value.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

// Where the element or field `step` of a literal is written; none if `node` is no literal.
syntax::NodeRef FindPart(syntax::NodeRef node, const Value& step);

class Reporter {
 public:
  // Thrown once the error that ends an evaluation has been reported.
  struct Stop {};

  explicit Reporter(syntax::Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  // False once more warnings could crowd an error out of the diagnostics.
  bool has_room() const;
  // The end of the last error.
  std::uint32_t failed_through() const { return failed_through_; }

  void Warn(syntax::Diagnostic warning);

  [[noreturn]] void Fail(syntax::Diagnostic error);
  [[noreturn]] void Fail(const Failure& failure, syntax::Range range);
  // For a failure of the value of `expression`. Points into literals as far as a `Misfit` leads.
  [[noreturn]] void FailInside(const Failure& failure, syntax::NodeRef expression);

  // Operations add to this list; `WarnOfSurprises` empties it.
  std::vector<Surprise>& surprises() { return surprises_; }
  void WarnOfSurprises(syntax::Range range) {
    if (!surprises_.empty()) Drain(range);
  }

 private:
  void Drain(syntax::Range range);

  syntax::Diagnostics& diagnostics_;
  std::vector<Surprise> surprises_;
  std::uint32_t failed_through_ = 0;
};

}  // namespace oxbow::eval::alloy
