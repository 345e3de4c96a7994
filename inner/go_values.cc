#include "inner/go_values.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "eval/text/text.h"

namespace oxbow::inner {

bool IsDeeplyEqual(const eval::Value& left, const eval::Value& right) {
  using eval::Kind;
  if (left.kind() != right.kind() || left.number_form() != right.number_form()) return false;
  switch (left.kind()) {
    case Kind::kBool:
      return left.as_bool() == right.as_bool();
    case Kind::kInt:
      return left.as_int() == right.as_int();
    case Kind::kFloat:
      return left.as_double() == right.as_double();
    case Kind::kString:
      return left.string() == right.string();
    case Kind::kTimestamp:
      return eval::ToRfc3339(left.timestamp()) == eval::ToRfc3339(right.timestamp());
    case Kind::kArray:
      return std::ranges::equal(left.items(), right.items(), IsDeeplyEqual);
    case Kind::kObject:
      return left.fields().size() == right.fields().size() &&
             std::ranges::all_of(left.fields(), [&](const eval::Field& field) {
               const eval::Value* other = right.Find(field.key);
               return other != nullptr && IsDeeplyEqual(field.value, *other);
             });
    default:
      return left.Is(Kind::kNull);
  }
}

eval::Value SplitUpTo(std::string_view text, std::string_view separator, std::size_t most) {
  eval::Value pieces = eval::Value::Array({});
  eval::ForEachPiece(text, separator, [&](std::string_view piece) {
    if (most == 0) return;
    pieces.Append(eval::Value::String(
        {piece.data(), --most == 0 ? text.data() + text.size() : piece.data() + piece.size()}));
  });
  return pieces;
}

std::string ReplaceUpTo(std::string_view text, std::string_view old, std::string_view replacement,
                        std::size_t most) {
  if (most == 0) return std::string(text);
  if (most > eval::CountCharacters(text)) return eval::ReplaceText(text, old, replacement);
  if (old.empty())
    return std::string(replacement) + eval::JoinText(SplitUpTo(text, old, most).items(), replacement);
  return eval::JoinText(SplitUpTo(text, old, most + 1).items(), replacement);
}

}  // namespace oxbow::inner
