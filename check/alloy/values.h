// Holds an attribute's value to its type, its allowed strings and its format.
#pragma once

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

// Where a value, or a part of one, is written.
struct Place {
  NodeRef node;
  bool is_exact = true;  // Otherwise the part is computed, and `node` is the expression that holds it.
  NodeRef list;          // The array literal that it is an element of, if any.
};

// Calls `visit(member, place)` for an array's elements or an object's values, until one returns false.
template <typename Visit>
bool ForEachMember(const Value& collection, const Place& place, Visit visit) {
  const bool is_array = collection.Is(Kind::kArray);
  const std::size_t size = is_array ? collection.items().size() : collection.fields().size();
  const bool is_literal = place.is_exact && place.node.Is(is_array ? NodeKind::kArray : NodeKind::kObject) &&
                          static_cast<std::size_t>(std::ranges::distance(place.node.children())) == size;
  NodeRef item = is_literal ? place.node.first_child() : NodeRef();
  for (std::size_t index = 0; index < size; ++index) {
    const Place inner = !is_literal ? Place{place.node, false}
                        : is_array  ? Place{item, true, place.node}
                                    : Place{Assignment(item).value()};
    if (!visit(is_array ? collection.items()[index] : collection.fields()[index].value, inner)) return false;
    if (is_literal) item = item.next_sibling();
  }
  return true;
}

// `value` is that of `expression`, which stands in `module`. False if it does not fit.
bool CheckValue(const Value& value, NodeRef expression, const AttributeSchema& schema, const Module& module,
                const Catalog& catalog, Diagnostics& diagnostics);

// Nothing if `text` is among `allowed`.
std::optional<Diagnostic> CheckChoice(std::string_view attribute, std::string_view text, NodeRef written,
                                      std::vector<std::string_view> allowed, bool ignore_case);

}  // namespace oxbow::check::alloy
