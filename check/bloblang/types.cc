#include "check/bloblang/types.h"

#include <algorithm>

#include "syntax/bloblang/views.h"
#include "syntax/quotes.h"
#include "syntax/unicode.h"

namespace oxbow::check::bloblang {
namespace {

using syntax::IsOneOf;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;

// `2024-01-31` or `09:30`, and whatever follows.
bool SpellsTime(std::string_view text) {
  std::string shape(text.substr(0, 7));
  std::ranges::replace_if(shape, syntax::IsAsciiDigit, '0');
  return shape == "0000-00" || shape.starts_with("00:00");
}

Type TypeOfLiteral(syntax::TokenRef token) {
  if (IsString(token.kind()))
    return SpellsTime(syntax::bloblang::Decode(token)) ? Type::kTime : Type::kString;
  if (token.Is(TokenKind::kInteger)) return Type::kNumber;
  if (token.Is(TokenKind::kFloat))
    return token.text()[token.text().find_last_not_of('0')] == '.' ? Type::kNumber : Type::kFraction;
  return token.Is(TokenKind::kNull) ? Type::kUnknown : Type::kBool;
}

// Only the names that people use beside an operator.
Type TypeOfCall(std::string_view name) {
  if (IsOneOf(name,
              {"length", "number", "floor", "ceil", "round", "abs", "sum", "count", "counter", "index_of",
               "int64", "random_int", "batch_index", "batch_size", "timestamp_unix", "ts_unix"})) {
    return Type::kNumber;
  }
  if (IsOneOf(name, {"string", "lowercase", "uppercase", "trim", "env"})) return Type::kString;
  if (IsOneOf(name, {"now", "ts_format", "ts_strftime"})) return Type::kTime;
  return IsOneOf(name, {"bool", "exists", "contains", "has_prefix", "has_suffix", "re_match", "errored",
                        "any", "all"})
             ? Type::kBool
             : Type::kUnknown;
}

}  // namespace

Types::Types(const syntax::Tree& tree) : types_(tree.node_count() + 1) {
  // Children come first.
  for (std::uint32_t id = 1; id < types_.size(); ++id) types_[id] = Infer(tree.node(syntax::NodeId{id}));
}

Type Types::Infer(NodeRef node) const {
  Type type = Type::kUnknown;
  switch (node.kind()) {
    case NodeKind::kLiteral:
      return TypeOfLiteral(syntax::bloblang::Literal(node).token());
    case NodeKind::kFunction:
    case NodeKind::kMethod:
      return TypeOfCall(syntax::bloblang::Call(node).name().text());
    case NodeKind::kUnary:
      if (node.first_token().Is(TokenKind::kNot)) return Type::kBool;
      return ResultOf(Type::kNumber, TokenKind::kMinus, Of(node.first_child()));
    case NodeKind::kGroup:
    case NodeKind::kChain:
      for (const NodeRef part : node.children()) type = Of(part);
      return type;
    case NodeKind::kBinary:
      type = Of(node.first_child());
      for (const NodeRef operand : syntax::NodeRange(node.first_child().next_sibling())) {
        type = ResultOf(type, syntax::Binary::OperatorBefore(operand).kind(), Of(operand));
      }
      return type;
    default:
      return type;
  }
}

Type ResultOf(Type left, TokenKind binary_operator, Type right) {
  using enum TokenKind;
  if (binary_operator == kPipe) return left == right ? left : Type::kUnknown;
  if (binary_operator == kAnd || binary_operator == kOr || IsComparison(binary_operator)) return Type::kBool;
  if (binary_operator == kSlash) return Type::kFraction;
  if (binary_operator == kPercent) return Type::kNumber;
  if (binary_operator == kPlus && !IsNumeric(left) && !IsNumeric(right)) {
    return IsText(left) ? left : IsText(right) ? Type::kString : Type::kUnknown;
  }
  return left == Type::kFraction || right == Type::kFraction ? Type::kFraction : Type::kNumber;
}

}  // namespace oxbow::check::bloblang
