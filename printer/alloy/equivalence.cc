#include "printer/alloy/equivalence.h"

#include <algorithm>
#include <ranges>

#include "syntax/alloy/spelling.h"
#include "syntax/scan.h"

namespace oxbow::printer::alloy {
namespace {

using syntax::Comment;
using syntax::TokenKind;
using syntax::TokenRef;
using syntax::Tree;
using syntax::alloy::Unquoted;

bool SameText(std::string_view left, std::string_view right) {
  return left.size() == right.size() && syntax::scan::Equal(left.data(), right.data(), left.size());
}

bool IsTrailingComma(TokenRef token) { return token.Is(TokenKind::kComma) && IsCloser(token.next().kind()); }

bool IsRequotedKey(TokenRef before, TokenRef after) {
  return before.Is(TokenKind::kRawString) && after.Is(TokenKind::kString) &&
         before.next().Is(TokenKind::kAssign) && Unquoted(before.text()) == Unquoted(after.text());
}

bool SameTokens(TokenRef before, TokenRef after) {
  while (true) {
    if (SameText(before.text(), after.text()) || IsRequotedKey(before, after)) [[likely]] {
      if (before.Is(TokenKind::kEndOfFile)) return true;
      before = before.next();
      after = after.next();
    } else if (IsTrailingComma(before)) {
      before = before.next();
    } else if (IsTrailingComma(after)) {
      after = after.next();
    } else {
      return false;
    }
  }
}

bool SameComment(std::string_view before, std::string_view after) {
  const auto without_crs = std::views::filter([](char byte) { return byte != '\r'; });
  return before == after || std::ranges::equal(before | without_crs, after | without_crs);
}

}  // namespace

bool SameTokensAndComments(const Tree& before, const Tree& after) {
  return before.node_count() == after.node_count() &&
         SameTokens(before.root().first_token(), after.root().first_token()) &&
         std::ranges::equal(
             before.comments(), after.comments(), [&](const Comment& left, const Comment& right) {
               return SameComment(before.source().Slice(left.range), after.source().Slice(right.range));
             });
}

}  // namespace oxbow::printer::alloy
