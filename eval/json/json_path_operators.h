// The binary operators of JSONPath filters, and the work that one query may do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace re2 {
class RE2;
}  // namespace re2

namespace oxbow::eval::json_path {

enum class Operator : std::uint8_t {
  kOr,
  kAnd,
  kEqual,
  kUnequal,
  kLess,
  kLessOrEqual,
  kGreater,
  kGreaterOrEqual,
  kIn,
  kEmpty,
  kExists,
  kSearch,
  kMatch,
  kAdd,  // From here on, arithmetic.
  kSubtract,
  kMultiply,
  kDivide,
};

// Empty is the dialect's `Nothing`: what a path gives if it matches nothing. It differs from null.
using Operand = std::optional<Value>;

// One unit is about the work of visiting one value.
class Budget {
 public:
  // Throws `Failure` when none is left.
  void Spend(std::size_t units);

 private:
  std::size_t left_ = 16'000'000;
};

class Operators {
 public:
  explicit Operators(Budget& budget) : budget_(budget) {}

  // Operands of the wrong type give false or `Nothing`, never an error. Not for `kOr` and `kAnd`.
  Operand Apply(Operator operation, const Operand& left, const Operand& right);

  std::optional<std::string> FindPatternMistake(std::string_view pattern);

 private:
  bool Holds(Operator operation, const Value& left, const Value& right);
  const re2::RE2& Compile(std::string_view pattern);

  Budget& budget_;
  std::map<std::string, std::shared_ptr<const re2::RE2>, std::less<>> patterns_;
};

// The bytes of a string, or the members of an array or object.
std::optional<std::size_t> Length(const Value& value);

}  // namespace oxbow::eval::json_path
