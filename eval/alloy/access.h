// `.name` and `[index]`. In a `Failure`, operand 0 is the collection and 1 the name or index.
#pragma once

#include <string_view>
#include <vector>

#include "eval/value.h"

namespace oxbow::eval::alloy {

Value AccessMember(const Value& object, std::string_view name);

// With an unknown index, takes time in proportion to the collection's weight.
Value AccessIndex(const Value& collection, const Value& index, std::vector<Surprise>& surprises);

}  // namespace oxbow::eval::alloy
