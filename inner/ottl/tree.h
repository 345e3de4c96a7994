// OTTL, the OpenTelemetry Transformation Language: the tree of one statement, condition or value.
//
// Runs of one operator are flat, so only brackets add depth, and a walk may recurse.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "eval/value.h"
#include "syntax/source.h"

namespace oxbow::inner::ottl {

enum class Kind : std::uint8_t {
  kStatement,   // The editor's call, then the condition after `where`, if there is one.
  kOr,          // Two or more conditions.
  kAnd,         // Likewise.
  kNot,         // One condition.
  kComparison,  // Two values. `name` is the operator.
  kArithmetic,  // Two or more operands. `name` has the operators between them, all of one precedence.
  kSigned,      // One operand. `name` is the sign.
  kGroup,       // What is in parentheses.
  kCall,        // Its arguments, of which the named ones are entries.
  kIndexed,     // A call, then its keys.
  kPath,        // Its fields, with any prefix.
  kField,       // Its keys.
  kList,        // Its values.
  kMap,         // Its entries.
  kEntry,       // One value. `name` is the key, or the argument's name.
  kEnum,
  kFunctionName,  // A converter that is passed, not called. One in capitals alone is read as an enum.
  kLiteral,       // `value` is null, a bool, an int, a float, a string or bytes.
};

struct Node {
  bool Is(Kind other) const { return kind == other; }
  bool IsLiteral(eval::Kind type) const { return Is(Kind::kLiteral) && value.Is(type); }

  Kind kind;
  syntax::Range range;
  syntax::Range name_range;
  std::string name;
  eval::Value value;
  std::vector<Node> children;
};

}  // namespace oxbow::inner::ottl
