// What a function asks of its arguments when it is loaded.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "inner/ottl/environment.h"
#include "inner/ottl/finding.h"
#include "inner/ottl/tree.h"

namespace oxbow::inner::ottl {

// A call, with its arguments matched to the function's parameters.
struct BoundCall {
  struct Argument {
    Parameter parameter;
    const Node* value;
  };

  // The last one of that name, or null.
  const Node* Find(std::string_view name) const;

  const Node& call;
  std::vector<Argument> arguments;
};

// Fills `bound` with as many arguments as have a parameter. A function without any ignores what it is given.
std::optional<Finding> Bind(const Function& function, int version, BoundCall& bound);

// The kinds and the constants of the arguments, but not the names in them. `text` is what was parsed.
std::optional<Finding> CheckArguments(const BoundCall& bound, std::string_view text,
                                      const Environment& environment);

}  // namespace oxbow::inner::ottl
