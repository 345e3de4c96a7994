// Equality and order of values that hold no unknown.
#pragma once

#include <compare>

#include "eval/value.h"

namespace oxbow::eval::alloy {

// As `==`: deep, and across the kinds of number. A secret equals a string of the same text, but not
// inside a collection. A function equals nothing. Takes time in proportion to the lesser weight.
bool Equal(const Value& left, const Value& right);

// Of two numbers, or two texts by their bytes. NaN is unordered.
std::partial_ordering Order(const Value& left, const Value& right);

}  // namespace oxbow::eval::alloy
