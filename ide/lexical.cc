#include "ide/lexical.h"

#include <algorithm>
#include <optional>

namespace oxbow::ide {

using syntax::Comment;
using syntax::TokenKind;
using syntax::TokenRef;

namespace {

std::optional<Role> RoleOfToken(TokenKind kind) {
  if (IsKeyword(kind)) return Role::kKeyword;
  if (IsNumber(kind)) return Role::kNumber;
  if (IsString(kind)) return Role::kString;
  const bool is_operator = IsBinaryOperator(kind) || kind == TokenKind::kNot || kind == TokenKind::kArrow ||
                           kind == TokenKind::kFatArrow;
  return is_operator ? std::optional(Role::kOperator) : std::nullopt;
}

void AddBracketFolds(const syntax::Tree& tree, std::vector<Fold>& folds) {
  std::vector<TokenRef> open;
  for (TokenRef token = tree.root().first_token(); !token.Is(TokenKind::kEndOfFile); token = token.next()) {
    if (IsString(token.kind()) && token.end_line() > token.line()) folds.push_back({token.range()});
    if (token.flaw() == syntax::Flaw::kUnpaired) continue;
    if (IsOpener(token.kind())) open.push_back(token);
    if (!IsCloser(token.kind()) || open.empty()) continue;
    const TokenRef opener = open.back();
    open.pop_back();
    // A closer that starts its line stays in view, as `} else {` must.
    const std::size_t line_break = token.previous().GapAfter().rfind('\n');
    const std::uint32_t end = line_break == std::string_view::npos
                                  ? token.start()
                                  : token.previous().end() + static_cast<std::uint32_t>(line_break);
    const bool spans_lines = token.line() - (token.starts_line() ? 1 : 0) > opener.line();
    if (spans_lines) folds.push_back({{opener.end(), end}});
  }
}

void AddCommentFolds(const syntax::Tree& tree, std::vector<Fold>& folds) {
  const std::span<const Comment> comments = tree.comments();
  for (auto first = comments.begin(); first != comments.end();) {
    const bool trails_code = first->next_token != syntax::TokenId{0} &&
                             tree.token(first->next_token).previous().end_line() == first->line;
    auto last = first;
    while (!trails_code && last + 1 != comments.end() && last[1].next_token == last->next_token &&
           last[1].line <= last->end_line + 1) {
      ++last;
    }
    if (last->end_line > first->line) folds.push_back({{first->range.start, last->range.end}, true});
    first = last + 1;
  }
}

}  // namespace

std::vector<Highlight> WithLexicalHighlights(const syntax::Tree& tree, std::vector<Highlight> names) {
  const auto by_start = [](const Highlight& item) { return item.range.start; };
  std::ranges::sort(names, {}, by_start);
  std::vector<Highlight> all;
  auto name = names.begin();
  for (const syntax::Token& token : tree.tokens()) {
    for (; name != names.end() && name->range.start < token.range.end; ++name) all.push_back(*name);
    const bool is_named = !all.empty() && all.back().range.end > token.range.start;
    if (const std::optional<Role> role = RoleOfToken(token.kind); role && !is_named)
      all.push_back({token.range, *role});
  }
  for (const Comment& comment : tree.comments()) all.push_back({comment.range, Role::kComment});
  std::ranges::sort(all, {}, by_start);

  // A dotted name may have a comment inside it.
  std::vector<Highlight> apart;
  for (const Highlight& item : all) {
    if (item.range.size() > 0 && (apart.empty() || apart.back().range.end <= item.range.start))
      apart.push_back(item);
  }
  return apart;
}

std::vector<Fold> FindFolds(const syntax::Tree& tree) {
  std::vector<Fold> folds;
  AddBracketFolds(tree, folds);
  AddCommentFolds(tree, folds);
  std::ranges::sort(folds, {}, [](const Fold& fold) { return fold.range.start; });
  return folds;
}

}  // namespace oxbow::ide
