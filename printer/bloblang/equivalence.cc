#include "printer/bloblang/equivalence.h"

#include <algorithm>

namespace oxbow::printer::bloblang {

std::string_view KeptText(const syntax::Tree& tree, const syntax::Comment& comment) {
  const std::string_view text = tree.source().Slice(comment.range);
  return text.substr(0, text.find_last_not_of(" \t\r") + 1);
}

bool SameTree(const syntax::Tree& before, const syntax::Tree& after) {
  const auto same_token = [&](const syntax::Token& left, const syntax::Token& right) {
    return left.kind == right.kind && before.source().Slice(left.range) == after.source().Slice(right.range);
  };
  const auto same_comment = [&](const syntax::Comment& left, const syntax::Comment& right) {
    return left.next_token == right.next_token && KeptText(before, left) == KeptText(after, right);
  };
  return std::ranges::equal(before.nodes(), after.nodes()) &&
         std::ranges::equal(before.tokens(), after.tokens(), same_token) &&
         std::ranges::equal(before.comments(), after.comments(), same_comment);
}

}  // namespace oxbow::printer::bloblang
