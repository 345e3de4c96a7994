// The lossless syntax tree of one file.
//
// Invariants, whether or not the text parsed cleanly:
//  - Tokens are in order and do not overlap. The last is the empty end-of-file token.
//  - Every other byte is in the gap before a token: white space, comments and the byte order mark.
//  - A node covers one or more consecutive tokens. Its children lie within it, in order, apart.
//    Tokens that no child covers are the node's own.
//  - Nodes are stored children first, so a subtree is one contiguous run. The root covers all tokens.
//  - Chains of operators and of accesses are flat, so depth is bounded by `kMaxNesting` brackets.
//
// Builds with assertions check them in every tree. templates/markup.h says how a template fits in.
//
// A tree never changes: to rewrite, apply text edits and parse again.
#pragma once

#include <cassert>
#include <cstdint>
#include <iterator>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "syntax/buffer.h"
#include "syntax/kinds.h"
#include "syntax/source.h"

namespace oxbow::syntax {

enum class TokenId : std::uint32_t {};
enum class NodeId : std::uint32_t { kNone = 0 };  // NOLINT(performance-enum-size): it is an index.

enum class Flaw : std::uint8_t {
  kNone,
  kMalformed,  // A string or a name that is not valid as written.
  kUnpaired,   // The bracket to blame for an imbalance.
};

struct Token {
  Range range;
  std::uint32_t line;  // Where it starts, from 1.
  TokenKind kind;
  bool starts_line;  // An LF lies in the gap before it. Also set on the first token and the last.
  bool plain;        // ASCII, on one line: its size is its width.
  Flaw flaw;
};
static_assert(sizeof(Token) == 16, "tokens are hot: measure before growing them");

// A line comment's range leaves out the line end, be it LF or CRLF.
struct Comment {
  Range range;
  std::uint32_t line;
  std::uint32_t end_line;
  TokenId next_token;
};

struct Node {
  NodeKind kind;
  TokenId first_token;
  TokenId last_token;
  NodeId first_child;
  NodeId next_sibling;

  bool operator==(const Node&) const = default;
};
static_assert(sizeof(Node) == 20, "nodes are hot: measure before growing them");

class NodeRef;
class TokenRef;

namespace templates {
struct Markup;
}

class Tree {
 public:
  // `nodes[0]` is unused, and the root comes last.
  Tree(Source source, Buffer<Token> tokens, Buffer<Comment> comments, Buffer<Node> nodes,
       std::shared_ptr<const templates::Markup> markup = {})
      : source_(std::move(source)),
        tokens_(std::move(tokens)),
        comments_(std::move(comments)),
        nodes_(std::move(nodes)),
        markup_(std::move(markup)) {
    tokens_.Trim();
    nodes_.Trim();
#ifndef NDEBUG
    AssertInvariants();
#endif
  }

  const Source& source() const { return source_; }
  std::span<const Token> tokens() const { return {tokens_.begin(), tokens_.end()}; }
  std::span<const Comment> comments() const { return {comments_.begin(), comments_.end()}; }
  std::span<const Node> nodes() const { return {nodes_.begin() + 1, nodes_.end()}; }
  std::size_t node_count() const { return nodes_.size() - 1; }
  // Null unless the source is a template that has a tag.
  const templates::Markup* markup() const { return markup_.get(); }

  NodeRef root() const;
  NodeRef node(NodeId id) const;
  TokenRef token(TokenId id) const;

  // Those in the gap before `token`. Costs a binary search.
  std::span<const Comment> CommentsBefore(TokenRef token) const;

 private:
  friend class NodeRef;

  void AssertInvariants() const;

  Source source_;
  Buffer<Token> tokens_;
  Buffer<Comment> comments_;
  Buffer<Node> nodes_;
  std::shared_ptr<const templates::Markup> markup_;
};

// A token, or none. Valid while its tree is neither moved nor destroyed.
class TokenRef {
 public:
  TokenRef() = default;
  TokenRef(const char* text, const Token* token) : text_(text), token_(token) {}

  explicit operator bool() const { return token_ != nullptr; }
  bool operator==(const TokenRef& other) const { return token_ == other.token_; }
  auto operator<=>(const TokenRef& other) const { return token_ <=> other.token_; }

  TokenKind kind() const { return token_->kind; }
  bool Is(TokenKind kind) const { return token_->kind == kind; }
  Range range() const { return token_->range; }
  std::uint32_t start() const { return token_->range.start; }
  std::uint32_t end() const { return token_->range.end; }
  std::string_view text() const { return {text_ + start(), range().size()}; }
  std::uint32_t line() const { return token_->line; }
  std::uint32_t end_line() const { return plain() ? line() : CountToEndLine(); }
  bool starts_line() const { return token_->starts_line; }
  bool plain() const { return token_->plain; }
  Flaw flaw() const { return token_->flaw; }

  // From this token through `last`, gaps included.
  Range RangeThrough(TokenRef last) const { return {start(), last.end()}; }
  std::string_view TextThrough(TokenRef last) const { return {text_ + start(), last.end() - start()}; }
  // The white space and comments between this token and the next.
  std::string_view GapAfter() const { return {text_ + end(), next().start() - end()}; }
  bool touches_previous() const { return !starts_line() && previous().end() == start(); }

  // Not for the end-of-file token.
  TokenRef next() const { return {text_, token_ + 1}; }
  // Not for the first token.
  TokenRef previous() const { return {text_, token_ - 1}; }
  // This token if it is of that kind, else none.
  TokenRef If(TokenKind kind) const { return Is(kind) ? *this : TokenRef(); }
  // The number of tokens from `other` to this one.
  std::ptrdiff_t operator-(TokenRef other) const { return token_ - other.token_; }

 private:
  std::uint32_t CountToEndLine() const;

  const char* text_ = nullptr;
  const Token* token_ = nullptr;
};

class NodeRange;

// A node, or none. Valid while its tree is neither moved nor destroyed.
class NodeRef {
 public:
  NodeRef() = default;
  NodeRef(const Tree* tree, const Node* node) : tree_(tree), node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  bool operator==(const NodeRef& other) const { return node_ == other.node_; }

  const Tree& tree() const { return *tree_; }
  NodeId id() const { return static_cast<NodeId>(node_ - tree_->nodes_.begin()); }
  NodeKind kind() const { return node_->kind; }
  bool Is(NodeKind kind) const { return node_->kind == kind; }
  TokenRef first_token() const { return tree_->token(node_->first_token); }
  TokenRef last_token() const { return tree_->token(node_->last_token); }
  Range range() const { return {first_token().start(), last_token().end()}; }
  std::string_view text() const { return tree_->source().Slice(range()); }
  bool on_one_line() const { return first_token().line() == last_token().end_line(); }

  NodeRef first_child() const { return tree_->node(node_->first_child); }
  NodeRef next_sibling() const { return tree_->node(node_->next_sibling); }
  NodeRange children() const;

 private:
  const Tree* tree_ = nullptr;
  const Node* node_ = nullptr;
};

// A node and the siblings after it.
class NodeRange {
 public:
  class Iterator {
   public:
    using value_type = NodeRef;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(NodeRef node) : node_(node) {}
    NodeRef operator*() const { return node_; }
    Iterator& operator++() {
      node_ = node_.next_sibling();
      return *this;
    }
    Iterator operator++(int) { return std::exchange(*this, Iterator(node_.next_sibling())); }
    bool operator==(const Iterator&) const = default;

   private:
    NodeRef node_;
  };

  explicit NodeRange(NodeRef first) : first_(first) {}
  Iterator begin() const { return Iterator(first_); }
  static Iterator end() { return {}; }
  bool empty() const { return !first_; }
  NodeRef front() const { return first_; }

 private:
  NodeRef first_;
};

inline NodeRef Tree::root() const { return {this, nodes_.end() - 1}; }

inline NodeRef Tree::node(NodeId id) const {
  return {this, id == NodeId::kNone ? nullptr : &nodes_[static_cast<std::size_t>(id)]};
}

inline TokenRef Tree::token(TokenId id) const {
  return {source_.data(), &tokens_[static_cast<std::size_t>(id)]};
}

inline NodeRange NodeRef::children() const { return NodeRange(first_child()); }

}  // namespace oxbow::syntax
