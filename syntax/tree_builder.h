// Collects a parser's nodes in the order that `Tree` promises.
#pragma once

#include <cassert>
#include <utility>

#include "syntax/tree.h"

namespace oxbow::syntax {

class TreeBuilder {
 public:
  struct Children {
    NodeId first = NodeId::kNone;
    NodeId last = NodeId::kNone;
  };

  explicit TreeBuilder(std::size_t token_count) {
    // Enough for any but contrived input. Room that is large enough to matter is added as it is needed.
    constexpr std::size_t kMostRoom = std::size_t{8} << 20;
    nodes_.Room(std::min(token_count + 2, kMostRoom));
    nodes_.Append({});
  }

  // `child` may be none.
  void Adopt(Children& children, NodeId child) {
    if (child == NodeId::kNone) return;
    if (children.first == NodeId::kNone) {
      children.first = child;
    } else {
      (*this)[children.last].next_sibling = child;
    }
    children.last = child;
  }

  NodeId Add(NodeKind kind, TokenId first_token, TokenId last_token, NodeId first_child) {
    assert(first_token <= last_token);
    nodes_.Append({kind, first_token, last_token, first_child, NodeId::kNone});
    return static_cast<NodeId>(nodes_.size() - 1);
  }

  Node& operator[](NodeId id) { return nodes_[static_cast<std::size_t>(id)]; }
  Buffer<Node> Take() { return std::move(nodes_); }

 private:
  Buffer<Node> nodes_;
};

}  // namespace oxbow::syntax
