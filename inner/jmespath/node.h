// A parsed JMESPath expression.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"
#include "inner/jmespath/jmespath.h"
#include "syntax/source.h"

namespace oxbow::inner::jmespath {

struct Node {
  // With their parts.
  enum class Kind : std::uint8_t {
    kCurrent,
    kRoot,
    kLiteral,
    kKey,
    kVariable,
    kIndex,      // An array. The index is `value`.
    kSlice,      // An array or a string. `value` has the start, the stop and the step, or null for each.
    kFlatten,    // An array.
    kValues,     // An object.
    kFilter,     // An array, and the condition.
    kProject,    // An array, and what to take of each item.
    kStep,       // A value, and what to take of it unless it is null.
    kPipe,       // A value, and what to take of it.
    kList,       // The items.
    kObject,     // A `kNamed` for each member.
    kNamed,      // A value.
    kLet,        // A `kNamed` for each variable, then the body.
    kCall,       // The arguments.
    kReference,  // What a function is to apply.
    kUnary,      // One operand. The operator is `name`.
    kBinary,     // Two.
  };

  Kind kind = Kind::kCurrent;
  syntax::Range range;  // Of its name or its operator.
  std::string name;
  eval::Value value;
  std::vector<Node> parts;
  int depth = 1;
};

// Calls `Refuse`.
Node ParseExpression(std::string_view text, JmesPath::Edition edition);

}  // namespace oxbow::inner::jmespath
