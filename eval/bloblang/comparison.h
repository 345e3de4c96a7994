// Bloblang's equality and order.
#pragma once

#include <compare>
#include <optional>

#include "eval/value.h"

namespace oxbow::eval::bloblang {

// Which to follow where the arithmetic guide is stricter than the reference.
enum class Operators : bool { kReference, kStrict };

// As members of collections and `match` cases are compared, and as `contains` and `find` do: numbers as
// floats. Not symmetric, as `true` equals 1 and an absent member on the right counts as null.
bool Alike(const Value& left, const Value& right, Operators operators = Operators::kReference);

// `==`: as `Alike`, but two integers are compared exactly.
bool Equal(const Value& left, const Value& right, Operators operators = Operators::kReference);

// Of two numbers, or two of strings, bytes and timestamps. Nothing for any other pair.
std::optional<std::partial_ordering> Order(const Value& left, const Value& right);

// What any of these may go through, as a weight.
std::size_t CostOfComparing(const Value& left, const Value& right);

}  // namespace oxbow::eval::bloblang
