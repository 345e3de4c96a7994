// Evaluates Alloy expressions on the syntax tree.
#pragma once

#include <cstddef>
#include <optional>

#include "eval/host.h"
#include "eval/value.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

// Gives names their values. The standard library is consulted after it.
class Scope {
 public:
  struct Found {
    Value value;
    std::size_t members = 0;  // How many of the `.name` suffixes the value accounts for.
  };

  virtual ~Scope() = default;

  // `name` is a name node. If it starts a chain, its next siblings are that chain's suffixes, and
  // `chain` is the chain; otherwise `chain` is none. Nothing if the scope lacks the name. May throw
  // `Failure`, whose `operand` then counts the `.name` suffixes up to the one at fault (0 is the name).
  virtual std::optional<Found> Find(syntax::NodeRef name, syntax::NodeRef chain) const = 0;
};

// Bounds the work of one run, over all its expressions, by the weight of the values that it handles.
class Budget {
 public:
  // Throws `Failure` once the budget is spent.
  void Spend(std::size_t weight);

 private:
  std::size_t spent_ = 0;
};

struct Context {
  const Scope& scope;
  const Host& host;
  Budget& budget;
  syntax::Diagnostics& diagnostics;
};

// `expression` must be free of syntax errors. Warnings, and the first error, go to the diagnostics;
// after an error there is no value.
std::optional<Value> Evaluate(syntax::NodeRef expression, const Context& context);

// Evaluates `expression` and converts it as assigning it to `type` would.
std::optional<Value> EvaluateAs(syntax::NodeRef expression, const Type& type, const Context& context);

}  // namespace oxbow::eval::alloy
