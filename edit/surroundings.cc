#include "edit/surroundings.h"

#include "syntax/templates/markup.h"
#include "syntax/unicode.h"
#include "syntax/views.h"

namespace oxbow::edit {
namespace {

using syntax::Comment;
using syntax::TokenRef;

constexpr std::string_view kBlanks = " \t\r";

}  // namespace

std::uint32_t StartWithComments(const syntax::Tree& tree, TokenRef token) {
  const std::span<const Comment> comments = tree.CommentsBefore(token);
  const bool follows_a_line = token.starts_line() && token != tree.root().first_token();
  const std::uint32_t taken = follows_a_line ? EndWithComments(tree, token.previous()) : 0;
  std::uint32_t start = token.start();
  std::uint32_t line = token.line();
  for (auto comment = comments.rbegin(); comment != comments.rend(); ++comment) {
    const bool is_directive = tree.source().Slice(comment->range).find("oxbow:fmt") != std::string_view::npos;
    if (comment->range.start < taken || comment->end_line + 1 < line || is_directive ||
        syntax::templates::IsAside(tree, *comment))
      break;
    start = comment->range.start;
    line = comment->line;
  }
  return start;
}

std::uint32_t EndWithComments(const syntax::Tree& tree, TokenRef token) {
  std::uint32_t end = token.end();
  std::uint32_t line = token.end_line();
  for (const Comment& comment : tree.CommentsBefore(token.next())) {
    if (comment.line != line || syntax::templates::IsAside(tree, comment)) break;
    end = comment.range.end;
    line = comment.end_line;
  }
  return end;
}

std::optional<std::uint32_t> BlankBefore(const syntax::Source& source, std::uint32_t offset) {
  std::string_view before = source.text().substr(0, offset);
  before = before.substr(0, before.find_last_not_of(kBlanks) + 1);
  if (!before.empty() && !before.ends_with('\n') && before != syntax::kByteOrderMark) return std::nullopt;
  return static_cast<std::uint32_t>(before.size());
}

std::optional<syntax::Range> BlankAfter(const syntax::Source& source, std::uint32_t offset) {
  const std::string_view text = source.text();
  const std::size_t end = text.find_first_not_of(kBlanks, offset);
  if (end == std::string_view::npos) return syntax::Range::EmptyAt(text.size());
  if (text[end] != '\n') return std::nullopt;
  return end > offset && text[end - 1] == '\r' ? syntax::Range::At(end - 1, 2) : syntax::Range::At(end, 1);
}

TokenRef LastWithComma(syntax::NodeRef item) {
  const TokenRef comma = syntax::List::CommaAfter(item);
  return comma ? comma : item.last_token();
}

}  // namespace oxbow::edit
