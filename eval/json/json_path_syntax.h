// A parsed JSONPath, in the dialect of the ojg library that Alloy uses.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>
#include <variant>
#include <vector>

#include "eval/json/json_path_operators.h"
#include "eval/value.h"

namespace oxbow::eval::json_path {

struct Term;

struct Members {
  std::vector<Value> keys;  // Strings select from objects, and ints from arrays.
};

struct Wildcard {};

struct Descent {};

// The defaults hold for a negative step too, so `[::-1]` selects nothing.
struct Slice {
  std::int64_t start = 0;
  std::int64_t end = std::numeric_limits<std::int64_t>::max();
  std::int64_t step = 1;
};

struct Filter {
  std::vector<Term> condition;  // Exactly one; a vector can hold a type that is still incomplete.
};

using Step = std::variant<Members, Wildcard, Descent, Slice, Filter>;

struct Path {
  bool from_root = false;  // Otherwise from the value that a filter is testing.
  std::vector<Step> steps;
};

// An expression in a filter.
struct Term {
  enum class Form : std::uint8_t { kNothing, kLiteral, kPath, kCount, kLength, kNot, kChain };

  Form form = Form::kNothing;
  Value literal;
  Path path;  // Also of `kCount`.
  std::vector<Term> operands;
  // Between the operands of a chain, applied left to right. Being flat, a long chain costs no stack.
  std::vector<Operator> operators;
};

// Throws `Failure`; `operators` checks the regular expressions. The result nests little enough to be walked
// by recursion.
Path Parse(std::string_view text, Operators& operators);

}  // namespace oxbow::eval::json_path
