// Assignability: what an attribute or a parameter of some type accepts, and what it makes of it.
#pragma once

#include <vector>

#include "eval/failure.h"
#include "eval/value.h"

namespace oxbow::eval::alloy {

// A failure of one part of a value.
class Misfit : public Failure {
 public:
  explicit Misfit(const Failure& cause) : Failure(cause) {}

  std::vector<Value> path;  // The indexes and keys that lead to the part, outermost first.
};

// Converts `value` to `type`; a duration becomes its canonical text. An unknown is refused only if no
// value of its type would do. Throws `Failure`, which is a `Misfit` if a member is at fault, with the
// code `type`, `secret`, `capsule`, `range`, `duration` or `limit/value`.
Value Assign(const Value& value, const Type& type, std::vector<Surprise>& surprises);

// Whether some values of the type `from` can be assigned to `to`, empty collections aside.
bool MayAssign(const Type& from, const Type& to);

}  // namespace oxbow::eval::alloy
