#include "syntax/tree.h"

#include <algorithm>

namespace oxbow::syntax {

std::span<const Comment> Tree::CommentsBefore(TokenRef token) const {
  const auto id = static_cast<TokenId>(token - this->token(TokenId{0}));
  const auto found = std::ranges::equal_range(comments_, id, {}, &Comment::next_token);
  return {found.begin(), found.end()};
}

std::uint32_t TokenRef::CountToEndLine() const {
  return line() + static_cast<std::uint32_t>(std::ranges::count(text(), '\n'));
}

}  // namespace oxbow::syntax
