#include "eval/alloy/shared_values.h"

namespace oxbow::eval::alloy {

bool SharedValues::IsWellKnown(const Value& value, std::string_view owner, syntax::NodeRef attribute) {
  constexpr std::size_t kLargeWeight = 4096;
  constexpr int kEnoughUses = 16;
  // Only a reference gives a value that was there before.
  if (value.weight() < kLargeWeight || !(value.Is(Kind::kArray) || value.Is(Kind::kObject)) ||
      !attribute.last_token().Is(syntax::TokenKind::kIdentifier))
    return false;
  const void* contents = value.Is(Kind::kArray) ? static_cast<const void*>(value.items().data())
                                                : static_cast<const void*>(value.fields().data());
  Uses& uses =
      uses_.try_emplace({contents, owner, attribute.first_token().text()}, Uses{value}).first->second;
  return ++uses.count > kEnoughUses;
}

}  // namespace oxbow::eval::alloy
