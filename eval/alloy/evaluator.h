// Evaluates Alloy expressions on the syntax tree.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "eval/library_subset.h"
#include "eval/value.h"
#include "eval/world.h"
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

  // The names that `Find` knows, or of dotted ones the first part. Asked only to word a diagnostic.
  virtual std::vector<std::string_view> Names() const { return {}; }
};

using eval::Budget;

struct Context {
  const Scope& scope;
  const World& world;
  Budget& budget;
  syntax::Diagnostics& diagnostics;
  bool allow_experimental = true;          // Otherwise an experimental function is a `stability` error.
  const LibrarySubset* library = nullptr;  // Null for all of it.
};

// `expression` must be free of syntax errors. Warnings, the first error and each bad reference after it go
// to the diagnostics; after an error there is no value. Warnings stop before they could crowd out an error.
std::optional<Value> Evaluate(syntax::NodeRef expression, const Context& context);

// Evaluates `expression` and converts it as assigning it to `type` would.
std::optional<Value> EvaluateAs(syntax::NodeRef expression, const Type& type, const Context& context);

// Parses `source` as one expression first.
std::optional<Value> EvaluateText(const syntax::Source& source, const Type& type, const Context& context);

}  // namespace oxbow::eval::alloy
