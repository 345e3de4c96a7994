// Typed views of the nodes that both languages have. A view is passed by value, is valid for as long as
// its node is, and is the only code that knows how that node is laid out.
//
// In a tree that parsed with errors, a part may be none, and a child may be an error node.
#pragma once

#include <cassert>
#include <optional>

#include "syntax/tree.h"

namespace oxbow::syntax {

template <NodeKind... kKinds>
class View {
 public:
  static bool Fits(NodeRef node) { return node && (node.Is(kKinds) || ...); }

  explicit View(NodeRef node) : node_(node) { assert(Fits(node)); }
  NodeRef node() const { return node_; }

 private:
  NodeRef node_;
};

template <typename ViewType>
std::optional<ViewType> Cast(NodeRef node) {
  return ViewType::Fits(node) ? std::optional<ViewType>(std::in_place, node) : std::nullopt;
}

// Items in brackets: an array, an object's fields, a call's arguments, or the cases of a `match`.
class List : public View<NodeKind::kArray, NodeKind::kObject, NodeKind::kCall, NodeKind::kCases> {
 public:
  using View::View;
  TokenRef opener() const { return node().first_token(); }
  TokenRef closer() const { return node().last_token().If(CloserOf(opener().kind())); }
  NodeRange items() const { return node().children(); }
  static TokenRef CommaAfter(NodeRef item) { return item.last_token().next().If(TokenKind::kComma); }
};

// One expression in brackets: `(value)`, the suffix `[index]`, or the `{ value }` of an `if`.
class Enclosed : public View<NodeKind::kGroup, NodeKind::kIndex, NodeKind::kBody> {
 public:
  using View::View;
  TokenRef opener() const { return node().first_token(); }
  TokenRef closer() const { return node().last_token().If(CloserOf(opener().kind())); }
  NodeRef content() const { return node().first_child(); }
};

// One or more of `-` and `!`, then an operand.
class Unary : public View<NodeKind::kUnary> {
 public:
  using View::View;
  // The operators are the tokens from the first through the last.
  TokenRef first_operator() const { return node().first_token(); }
  TokenRef last_operator() const {
    return operand() ? operand().first_token().previous() : node().last_token();
  }
  NodeRef operand() const { return node().first_child(); }
};

// Operands joined by operators of one precedence, as in `a + b - c`.
class Binary : public View<NodeKind::kBinary> {
 public:
  using View::View;
  NodeRange operands() const { return node().children(); }
  // For any operand but the first.
  static TokenRef OperatorBefore(NodeRef operand) { return operand.first_token().previous(); }
};

// An operand, then one or more suffixes, as in `a.b[0](c)`.
class Chain : public View<NodeKind::kChain> {
 public:
  using View::View;
  NodeRef operand() const { return node().first_child(); }
  NodeRange suffixes() const { return NodeRange(operand().next_sibling()); }
  // Whether it is `a.b.c` and no more.
  bool IsDottedName() const {
    NodeRef suffix = operand().next_sibling();
    while (suffix && suffix.Is(NodeKind::kMember) && suffix.last_token().Is(TokenKind::kIdentifier))
      suffix = suffix.next_sibling();
    return !suffix && operand().Is(NodeKind::kName);
  }
};

}  // namespace oxbow::syntax
