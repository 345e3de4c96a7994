#include "edit/literal.h"

#include <limits>

#include "eval/alloy/literals.h"
#include "eval/alloy/print.h"
#include "syntax/alloy/views.h"
#include "syntax/encoding.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::edit {
namespace {

using eval::Kind;
using eval::Value;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;

std::optional<Value> Negated(const std::optional<Value>& number) {
  if (number && number->Is(Kind::kInt)) return Value::Int(-number->as_int());
  if (number && number->Is(Kind::kFloat)) return Value::Float(-number->as_double());
  constexpr std::uint64_t kSizeOfLeast = std::uint64_t{1} << 63;
  if (number && number->Is(Kind::kUint) && number->as_uint() == kSizeOfLeast)
    return Value::Int(std::numeric_limits<std::int64_t>::min());
  return std::nullopt;
}

TokenRef NextOfSubstance(TokenRef token) {
  const TokenRef next = token.next();
  const bool trails = next.Is(TokenKind::kComma) && IsCloser(next.next().kind());
  return trails ? next.next() : next;
}

bool SameToken(TokenRef left, TokenRef right) {
  if (left.text() == right.text()) return true;
  return IsString(left.kind()) && IsString(right.kind()) &&
         eval::alloy::DecodeString(left.text()) == eval::alloy::DecodeString(right.text());
}

}  // namespace

std::optional<Value> LiteralValue(NodeRef expression) {
  if (const std::optional<syntax::Unary> unary = syntax::Cast<syntax::Unary>(expression)) {
    const bool is_one_minus =
        unary->first_operator() == unary->last_operator() && unary->first_operator().Is(TokenKind::kMinus);
    return is_one_minus ? Negated(LiteralValue(unary->operand())) : std::nullopt;
  }
  if (!expression || !expression.Is(NodeKind::kLiteral) || syntax::templates::HasTag(expression))
    return std::nullopt;
  syntax::Diagnostics warnings;
  eval::alloy::Reporter reporter(warnings);
  try {
    return ReadLiteral(expression.first_token(), reporter);
  } catch (const eval::Failure&) {
    return std::nullopt;
  }
}

std::optional<Value> WrittenValue(NodeRef expression) {
  const bool is_array = expression.Is(NodeKind::kArray);
  if (!is_array && !expression.Is(NodeKind::kObject)) return LiteralValue(expression);
  std::vector<Value> items;
  std::vector<eval::Field> fields;
  for (const NodeRef item : expression.children()) {
    std::optional<Value> value = WrittenValue(is_array ? item : syntax::alloy::Assignment(item).value());
    if (!value) return std::nullopt;
    if (is_array)
      items.push_back(std::move(*value));
    else
      fields.push_back({eval::alloy::KeyOf(syntax::alloy::Assignment(item).name()), std::move(*value)});
  }
  return is_array ? Value::Array(std::move(items)) : Value::Object(std::move(fields));
}

bool SameLiteral(const Value& left, const Value& right) {
  if (left.kind() != right.kind())
    return left.is_number() && right.is_number() && left.as_double() == right.as_double();
  return eval::alloy::Print(left) == eval::alloy::Print(right);
}

bool SameCode(NodeRef left, NodeRef right) {
  TokenRef ours = left.first_token();
  TokenRef theirs = right.first_token();
  for (; SameToken(ours, theirs); ours = NextOfSubstance(ours), theirs = NextOfSubstance(theirs)) {
    if (ours == left.last_token() || theirs == right.last_token())
      return ours == left.last_token() && theirs == right.last_token();
  }
  return false;
}

std::optional<std::string> SpellKey(std::string_view key) {
  if (key.empty()) return std::nullopt;  // Alloy reads `""` as two quote characters.
  std::string token = eval::alloy::QuoteKey(key);
  if (token.front() != '"' || syntax::Unquoted(token) == key) return token;
  const bool fits_backticks = key.find_first_of(std::string_view("`\r\0", 3)) == std::string_view::npos &&
                              key.find(syntax::kByteOrderMark) == std::string_view::npos &&
                              !syntax::DiagnoseInvalidUtf8(key);
  return fits_backticks ? std::optional('`' + std::string(key) + '`') : std::nullopt;
}

}  // namespace oxbow::edit
