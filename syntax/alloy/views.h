// Typed views of the nodes that only Alloy has. syntax/views.h has the others, and the rules for all.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/spelling.h"
#include "syntax/views.h"

namespace oxbow::syntax::alloy {

using syntax::Binary;
using syntax::Cast;
using syntax::Chain;
using syntax::Enclosed;
using syntax::List;
using syntax::Unary;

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

// The suffix `.name`.
class Member : public View<NodeKind::kMember> {
 public:
  using View::View;
  TokenRef dot() const { return node().first_token(); }
  TokenRef name() const { return node().last_token().If(TokenKind::kIdentifier); }
};

}  // namespace oxbow::syntax::alloy
