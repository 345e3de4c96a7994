// Typed views of the nodes that only Bloblang has. syntax/views.h has the others, and the rules for all.
//
// The root's children are statements, or one `from`, or one expression, which is short for `root = it`.
//
//   Statements   assignment, let, meta, if-statement; at the top level also map and import
//   Expressions  literal, name, variable, metadata, function, array, object, group, if, match, lambda,
//                unary, binary, chain
//   Suffixes     member, method, context; in Bento also index
//
// A unary node has `-`, `!` or `-!`. A name or key is an identifier, even if it is spelled `0` or `true`,
// or a quoted string: `Decode` reads both. Each `if`, `match` and lambda counts toward `kMaxNesting`.
#pragma once

#include <array>

#include "syntax/bloblang/spelling.h"
#include "syntax/views.h"

namespace oxbow::syntax::bloblang {

using syntax::Binary;
using syntax::Cast;
using syntax::Chain;
using syntax::Enclosed;
using syntax::List;
using syntax::Unary;

// The token after `token`, if it is part of `node` and can name something.
inline TokenRef NameAfter(TokenRef token, NodeRef node) {
  if (token == node.last_token()) return {};
  const TokenRef name = token.next();
  return name.Is(TokenKind::kIdentifier) || name.Is(TokenKind::kString) ? name : TokenRef();
}

// `import "path"` or `from "path"`
class Import : public View<NodeKind::kImport, NodeKind::kFrom> {
 public:
  using View::View;
  TokenRef path() const { return node().last_token().If(TokenKind::kString); }
};

// `{ statements }`
class Block : public View<NodeKind::kBlock> {
 public:
  using View::View;
  TokenRef opener() const { return node().first_token(); }
  TokenRef closer() const { return node().last_token().If(TokenKind::kCloseBrace); }
  NodeRange statements() const { return node().children(); }
};

// `map name { statements }`
class Map : public View<NodeKind::kMap> {
 public:
  using View::View;
  TokenRef name() const { return NameAfter(node().first_token(), node()); }
  NodeRef block() const { return node().first_child(); }
};

// `let name = value`, `meta name = value` or `meta = value`
class Binding : public View<NodeKind::kLet, NodeKind::kMeta> {
 public:
  using View::View;
  // None in `meta = value`.
  TokenRef name() const { return NameAfter(node().first_token(), node()); }
  NodeRef value() const { return node().first_child(); }
};

// `path = value`
class Assignment : public View<NodeKind::kAssignment> {
 public:
  using View::View;
  NodeRef path() const { return node().first_child(); }
  NodeRef value() const { return path().next_sibling(); }
};

// The target of an assignment, as in `root.a."b.c"`.
class Path : public View<NodeKind::kPath> {
 public:
  using View::View;
  TokenRef first_segment() const { return node().first_token(); }
  // None after the last.
  TokenRef SegmentAfter(TokenRef segment) const {
    return segment == node().last_token() ? TokenRef() : NameAfter(segment.next(), node());
  }
};

// An `if` with its `else` parts, as a statement or an expression.
class If : public View<NodeKind::kIfStatement, NodeKind::kIf> {
 public:
  using View::View;
  NodeRange branches() const { return node().children(); }
};

// `if condition body`, `else if condition body` or `else body`
class Branch : public View<NodeKind::kBranch> {
 public:
  using View::View;
  // None for a plain `else`.
  NodeRef condition() const { return node().first_child() == body() ? NodeRef() : node().first_child(); }
  // A `Block` in a statement, and an `Enclosed` in an expression.
  NodeRef body() const {
    for (const NodeRef child : node().children()) {
      if (child.Is(NodeKind::kBlock) || child.Is(NodeKind::kBody)) return child;
    }
    return {};
  }
};

// `match subject { cases }`
class Match : public View<NodeKind::kMatch> {
 public:
  using View::View;
  // None if it is left out.
  NodeRef subject() const { return node().first_child() == cases() ? NodeRef() : node().first_child(); }
  // A `List` of `Case`.
  NodeRef cases() const {
    for (const NodeRef child : node().children()) {
      if (child.Is(NodeKind::kCases)) return child;
    }
    return {};
  }
};

// `pattern => value`
class Case : public View<NodeKind::kCase> {
 public:
  using View::View;
  NodeRef pattern() const { return node().first_child(); }
  bool is_wildcard() const { return pattern().text() == "_"; }
  NodeRef value() const { return pattern().next_sibling(); }
};

// `key: value` in an object. The key is an expression, most often a string.
class Field : public View<NodeKind::kField> {
 public:
  using View::View;
  NodeRef key() const { return node().first_child(); }
  NodeRef value() const { return key().next_sibling(); }
};

// `parameter -> body`
class Lambda : public View<NodeKind::kLambda> {
 public:
  using View::View;
  TokenRef parameter() const { return node().first_token(); }
  NodeRef body() const { return node().first_child(); }
};

// `true`, `false`, `null`, a number or a string.
class Literal : public View<NodeKind::kLiteral> {
 public:
  using View::View;
  TokenRef token() const { return node().last_token(); }
  // A number owns its sign only after another prefix, as in `--3`. A plain `-3` is a unary node.
  bool is_negative() const { return node().first_token().Is(TokenKind::kMinus); }
};

// `$name`, `@name`, `@` or the suffix `.name`. A bare name is a node of its own, with that one token.
class Named : public View<NodeKind::kVariable, NodeKind::kMetadata, NodeKind::kMember> {
 public:
  using View::View;
  // None for `@`.
  TokenRef name() const { return NameAfter(node().first_token(), node()); }
};

// `name(arguments)`, or the suffix `.name(arguments)`.
class Call : public View<NodeKind::kFunction, NodeKind::kMethod> {
 public:
  using View::View;
  TokenRef name() const { return list().opener().previous(); }
  List list() const { return List(node().first_child()); }
  // Expressions and `NamedArgument`s.
  NodeRange arguments() const { return list().items(); }
};

// `name: value`
class NamedArgument : public View<NodeKind::kNamedArgument> {
 public:
  using View::View;
  TokenRef name() const { return node().first_token(); }
  NodeRef value() const { return node().first_child(); }
};

// Bento's suffix `[index]` or `[start:end:step]`.
class Subscript : public View<NodeKind::kIndex> {
 public:
  using View::View;
  bool is_slice() const {
    const NodeRef first = node().first_child();
    return !first || first.first_token().previous().Is(TokenKind::kColon) ||
           first.last_token().next().Is(TokenKind::kColon);
  }
  // The index, or the three parts of a slice. One that is left out is none.
  std::array<NodeRef, 3> parts() const {
    std::array<NodeRef, 3> found;
    std::size_t place = 0;
    for (const NodeRef part : node().children()) {
      for (TokenRef mark = part.first_token().previous(); mark.Is(TokenKind::kColon); mark = mark.previous())
        ++place;
      found[place] = part;
    }
    return found;
  }
};

// The suffix `.(content)`.
class Context : public View<NodeKind::kContext> {
 public:
  using View::View;
  Enclosed group() const { return Enclosed(node().first_child()); }
  NodeRef content() const { return group().content(); }
};

}  // namespace oxbow::syntax::bloblang
