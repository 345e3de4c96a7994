// An attribute or a block, paired with its schema and its value.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>

#include "model/vocabulary.h"
#include "syntax/alloy/views.h"

namespace oxbow::model {

// As it is in one instance of its module.
struct Statement {
  bool is_block() const { return node.Is(syntax::NodeKind::kBlock); }
  // The first statement of that name in this block, or null.
  const Statement* Find(std::string_view inner) const {
    const auto found = std::ranges::find(body, inner, &Statement::name);
    return found != body.end() ? &*found : nullptr;
  }

  syntax::NodeRef node;
  std::string_view name;  // A block that the catalog lacks may have spaces around its dots.
  // A block of literals is the same in every instance, so a use shares the `body` that it has in general.
  bool is_settled = false;
  std::optional<Value> value;       // Of an attribute, unless evaluating it failed.
  std::span<const Statement> body;  // Of a block. Empty for a `declare` or a `template`, which are modules.

  // Each is null if the catalog lacks it.
  const AttributeSchema* attribute = nullptr;
  const BlockSchema* block = nullptr;  // Of a nested block.
  const BodySchema* schema = nullptr;  // What a block may hold.
};

// Where a value, or a part of one, is written.
struct Place {
  syntax::NodeRef node;
  bool is_exact = true;  // Otherwise the part is computed, and `node` is the expression that holds it.
  syntax::NodeRef list;  // The array literal that it is an element of, if any.
};

// Calls `visit(member, place)` for an array's elements or an object's values, until one returns false.
template <typename Visit>
bool ForEachMember(const Value& collection, const Place& place, Visit visit) {
  using syntax::NodeKind;
  const bool is_array = collection.Is(Kind::kArray);
  const std::size_t size = is_array ? collection.items().size() : collection.fields().size();
  const bool is_literal = place.is_exact && place.node.Is(is_array ? NodeKind::kArray : NodeKind::kObject) &&
                          static_cast<std::size_t>(std::ranges::distance(place.node.children())) == size;
  syntax::NodeRef item = is_literal ? place.node.first_child() : syntax::NodeRef();
  for (std::size_t index = 0; index < size; ++index) {
    const Place inner = !is_literal ? Place{place.node, false}
                        : is_array  ? Place{item, true, place.node}
                                    : Place{syntax::alloy::Assignment(item).value()};
    if (!visit(is_array ? collection.items()[index] : collection.fields()[index].value, inner)) return false;
    if (is_literal) item = item.next_sibling();
  }
  return true;
}

}  // namespace oxbow::model
