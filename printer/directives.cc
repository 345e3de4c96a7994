#include "printer/directives.h"

#include <algorithm>
#include <string>

namespace oxbow::printer {
namespace {

using syntax::Comment;
using syntax::TokenRef;
using syntax::Tree;

enum class Directive : std::uint8_t { kNone, kOff, kOn };

std::string_view SkipBlanks(std::string_view text) {
  return {std::ranges::find_if(text, [](char byte) { return byte != ' ' && byte != '\t'; }), text.end()};
}

// A reason may follow the directive, after a space or a colon.
Directive DirectiveOf(const Tree& tree, const Comment& comment) {
  constexpr std::string_view kPrefix = "oxbow:fmt ";
  std::string_view text = tree.source().Slice(comment.range);
  if (text.size() < kPrefix.size() || text.starts_with("/*")) return Directive::kNone;
  text = SkipBlanks(text.substr(text.starts_with('#') ? 1 : 2));
  if (!text.starts_with(kPrefix)) return Directive::kNone;
  const TokenRef next = tree.token(comment.next_token);
  if (next != tree.root().first_token() && next.previous().end_line() == comment.line)
    return Directive::kNone;
  text = SkipBlanks(text.substr(kPrefix.size()));
  const std::string_view word = text.substr(0, text.find_first_of(" \t:"));
  if (word == "off") return Directive::kOff;
  return word == "on" ? Directive::kOn : Directive::kNone;
}

}  // namespace

std::optional<Untouched> FindUntouched(syntax::NodeRef statement) {
  const Tree& tree = statement.tree();
  const Comment* off = nullptr;
  for (const Comment& comment : tree.CommentsBefore(statement.first_token())) {
    const Directive directive = DirectiveOf(tree, comment);
    if (directive == Directive::kOn) off = nullptr;
    if (directive == Directive::kOff && off == nullptr) off = &comment;
  }
  if (off == nullptr) return std::nullopt;

  for (;; statement = statement.next_sibling()) {
    std::uint32_t end = statement.range().end;
    for (const Comment& comment : tree.CommentsBefore(statement.last_token().next())) {
      if (DirectiveOf(tree, comment) == Directive::kOn) return Untouched{off, statement, end};
      end = comment.range.end;
    }
    if (!statement.next_sibling()) return Untouched{off, statement, end};
  }
}

bool HasDirectives(const Tree& tree) {
  return std::ranges::any_of(tree.comments(),
                             [&](const Comment& one) { return DirectiveOf(tree, one) == Directive::kOff; });
}

}  // namespace oxbow::printer
