// Visits a whole tree in source order, with its gaps as leaves.
#pragma once

#include <string_view>

#include "syntax/tree.h"

namespace oxbow::syntax {

class TreeVisitor {
 public:
  virtual ~TreeVisitor() = default;
  virtual void Enter(NodeKind kind, Range range) = 0;
  virtual void Leave() = 0;
  // `kind` names a token's kind, or is `whitespace`, `comment`, `template` (an aside) or `byte-order-mark`.
  virtual void Leaf(std::string_view kind, Range range) = 0;
};

// The leaves spell the source. A gap belongs to the innermost node that has tokens on both its sides.
void Walk(const Tree& tree, TreeVisitor& visitor);

}  // namespace oxbow::syntax
