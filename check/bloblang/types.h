// What can be told of a value from its spelling alone.
#pragma once

#include <cstdint>
#include <vector>

#include "syntax/tree.h"

namespace oxbow::check::bloblang {

enum class Type : std::uint8_t {
  kUnknown,
  kBool,
  kNumber,
  kFraction,  // A float that is, or may well be, no whole number.
  kString,
  kTime,  // A string that spells a date or a time, which sorts as it should.
};

constexpr bool IsNumeric(Type type) { return type == Type::kNumber || type == Type::kFraction; }
constexpr bool IsText(Type type) { return type == Type::kString || type == Type::kTime; }

// The type that each expression has whenever it has a value.
class Types {
 public:
  // `tree` must have parsed without errors.
  explicit Types(const syntax::Tree& tree);

  Type Of(syntax::NodeRef node) const { return types_[static_cast<std::size_t>(node.id())]; }

 private:
  Type Infer(syntax::NodeRef node) const;

  std::vector<Type> types_;
};

Type ResultOf(Type left, syntax::TokenKind binary_operator, Type right);

}  // namespace oxbow::check::bloblang
