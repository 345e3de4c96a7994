#include "syntax/walk.h"

#include "syntax/strings.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

class Walker {
 public:
  Walker(const Tree& tree, TreeVisitor& visitor)
      : tree_(tree), visitor_(visitor), token_(tree.root().first_token()), comments_(tree.comments()) {}

  void WalkFile() {
    const NodeRef root = tree_.root();
    visitor_.Enter(root.kind(), Range::At(0, tree_.source().size()));
    if (tree_.source().text().starts_with(kByteOrderMark) && token_.start() > 0) {
      Leaf("byte-order-mark", kByteOrderMark.size());
    }
    WalkChildren(root);
    WalkUpTo(root.last_token());
    visitor_.Leave();
  }

 private:
  void WalkChildren(NodeRef parent) {
    for (const NodeRef node : parent.children()) {
      WalkUpTo(node.first_token());
      visitor_.Enter(node.kind(), node.range());
      WalkChildren(node);
      while (token_ <= node.last_token()) WalkToken();
      visitor_.Leave();
    }
  }

  void WalkUpTo(TokenRef token) {
    while (token_ < token) WalkToken();
    WalkGap();
  }

  void WalkToken() {
    WalkGap();
    const bool is_placeholder = tree_.markup() != nullptr && !IsOneOf(token_.text().data()[0], "\"`") &&
                                tree_.markup()->HasTag(token_.range());
    Leaf(NameOf(is_placeholder ? TokenKind::kPlaceholder : token_.kind()), token_.end());
    token_ = token_.next();
  }

  void WalkGap() {
    for (; !comments_.empty() && comments_.front().range.start < token_.start();
         comments_ = comments_.subspan(1)) {
      Leaf("whitespace", comments_.front().range.start);
      Leaf(templates::IsAside(tree_, comments_.front()) ? "template" : "comment",
           comments_.front().range.end);
    }
    Leaf("whitespace", token_.start());
  }

  void Leaf(std::string_view kind, std::uint32_t end) {
    if (end > offset_) visitor_.Leaf(kind, {offset_, end});
    offset_ = end;
  }

  const Tree& tree_;
  TreeVisitor& visitor_;
  TokenRef token_;
  std::span<const Comment> comments_;
  std::uint32_t offset_ = 0;
};

}  // namespace

void Walk(const Tree& tree, TreeVisitor& visitor) { Walker(tree, visitor).WalkFile(); }

}  // namespace oxbow::syntax
