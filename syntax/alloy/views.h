// Typed views of Alloy's nodes. A view is passed by value, is valid for as long as its node is, and
// is the only code that knows how that node is laid out.
//
// In a tree that parsed with errors, a part may be none, and a child may be an error node.
#pragma once

#include <cassert>
#include <optional>
#include <string>
#include <string_view>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/spelling.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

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

// `name = value`: a block's attribute, or an object's field.
class Assignment : public View<NodeKind::kAttribute, NodeKind::kField> {
 public:
  using View::View;
  // An identifier; for a field, also a string of either kind.
  TokenRef name() const { return node().first_token(); }
  TokenRef equals() const { return name().next().If(TokenKind::kAssign); }
  NodeRef value() const { return node().first_child(); }
};

// `a.b.c "label" { statements }`
class Block : public View<NodeKind::kBlock> {
 public:
  using View::View;

  struct Header {
    TokenRef first_part;  // The name's parts and dots are the tokens from the first part through the last.
    TokenRef last_part;
    TokenRef label;  // May be none.
    TokenRef opener;
  };

  Header header() const {
    const TokenRef first = node().first_token();
    const TokenRef after_name = SkipDottedName(first);
    const TokenRef label = after_name.If(TokenKind::kString);
    return {first, after_name.previous(), label,
            (label ? label.next() : after_name).If(TokenKind::kOpenBrace)};
  }
  TokenRef closer() const { return node().last_token().If(TokenKind::kCloseBrace); }
  NodeRange statements() const { return node().children(); }
};

// Comma-separated items in brackets: an array, an object's fields, or a call's arguments.
class List : public View<NodeKind::kArray, NodeKind::kObject, NodeKind::kCall> {
 public:
  using View::View;
  TokenRef opener() const { return node().first_token(); }
  TokenRef closer() const { return node().last_token().If(CloserOf(opener().kind())); }
  NodeRange items() const { return node().children(); }
  static TokenRef CommaAfter(NodeRef item) { return item.last_token().next().If(TokenKind::kComma); }
};

// One expression in brackets: `(value)`, or the suffix `[index]`.
class Enclosed : public View<NodeKind::kGroup, NodeKind::kIndex> {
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

// An operand, then its suffixes: member, index and call nodes, as in `a.b[0](c)`.
class Chain : public View<NodeKind::kChain> {
 public:
  using View::View;
  NodeRef operand() const { return node().first_child(); }
  NodeRange suffixes() const { return NodeRange(operand().next_sibling()); }
  // Whether it is `a.b.c` and no more.
  bool IsDottedName() const {
    const TokenRef first = node().first_token();
    return first.Is(TokenKind::kIdentifier) && SkipDottedName(first).previous() == node().last_token();
  }
};

// The suffix `.name`.
class Member : public View<NodeKind::kMember> {
 public:
  using View::View;
  TokenRef dot() const { return node().first_token(); }
  TokenRef name() const { return node().last_token().If(TokenKind::kIdentifier); }
};

}  // namespace oxbow::syntax::alloy
