#include "syntax/tree.h"

#include <algorithm>
#include <cassert>
#include <vector>

#include "syntax/limits.h"

namespace oxbow::syntax {

void Tree::AssertInvariants() const {
#ifndef NDEBUG
  std::uint32_t end = 0;
  const Comment* comment = comments_.begin();
  for (const Token& token : tokens_) {
    for (; comment != comments_.end() && &tokens_[static_cast<std::size_t>(comment->next_token)] == &token;
         ++comment) {
      assert(end <= comment->range.start && comment->range.start <= comment->range.end);
      end = comment->range.end;
    }
    assert(end <= token.range.start && token.range.start <= token.range.end);
    assert((token.kind == TokenKind::kEndOfFile) == (&token + 1 == tokens_.end()));
    end = token.range.end;
  }
  assert(comment == comments_.end() && tokens().back().range == Range::EmptyAt(source_.size()));

  struct Subtree {
    std::size_t first;
    int depth;
  };
  // Between two brackets lie at most a field, each level of precedence, a sign and a chain.
  constexpr int kMostNodesPerBracket = 16;
  std::vector<Subtree> subtrees(nodes_.size());
  for (std::size_t id = 1; id < nodes_.size(); ++id) {
    const Node& parent = nodes_[id];
    assert(parent.first_token <= parent.last_token);
    Subtree whole{id, 1};
    std::size_t previous = 0;
    for (auto child = static_cast<std::size_t>(parent.first_child); child != 0;
         child = static_cast<std::size_t>(nodes_[child].next_sibling)) {
      assert(child < id && nodes_[child].last_token <= parent.last_token);
      assert(previous == 0 ? parent.first_token <= nodes_[child].first_token
                           : nodes_[previous].last_token < nodes_[child].first_token &&
                                 subtrees[child].first == previous + 1);
      whole = {std::min(whole.first, subtrees[child].first),
               std::max(whole.depth, subtrees[child].depth + 1)};
      previous = child;
    }
    assert(previous == 0 || previous + 1 == id);
    assert(whole.depth <= (kMaxNesting + 1) * kMostNodesPerBracket);
    subtrees[id] = whole;
  }
  assert(subtrees.back().first == 1 && root().first_token() == token(TokenId{0}) &&
         root().last_token().Is(TokenKind::kEndOfFile));
#endif
}

std::span<const Comment> Tree::CommentsBefore(TokenRef token) const {
  const auto id = static_cast<TokenId>(token - this->token(TokenId{0}));
  const auto found = std::ranges::equal_range(comments_, id, {}, &Comment::next_token);
  return {found.begin(), found.end()};
}

std::uint32_t TokenRef::CountToEndLine() const {
  return line() + static_cast<std::uint32_t>(std::ranges::count(text(), '\n'));
}

}  // namespace oxbow::syntax
