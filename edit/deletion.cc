#include "edit/deletion.h"

#include "edit/surroundings.h"

namespace oxbow::edit {
namespace {

using syntax::NodeRef;
using syntax::Range;
using syntax::TokenKind;
using syntax::TokenRef;

// The text to delete for neighbours on one line, from `first` through `last` and its comma.
Range ExtentOf(NodeRef first, NodeRef last) {
  const syntax::Tree& tree = first.tree();
  const TokenRef end_token = LastWithComma(last);
  const TokenRef next = end_token.next();
  const std::uint32_t start = StartWithComments(tree, first.first_token());
  const std::uint32_t end = EndWithComments(tree, end_token);
  const std::optional<std::uint32_t> line_start = BlankBefore(tree.source(), start);
  const std::optional<Range> line_end = BlankAfter(tree.source(), end);
  if (line_start && line_end) return {*line_start, line_end->end};
  if (!next.starts_line() && !IsCloser(next.kind())) return {start, StartWithComments(tree, next)};
  if (line_start) return {start, next.starts_line() ? end_token.end() : end};

  // What else is on the line stays. A comment that ends it is about all of that.
  const TokenRef previous = first.first_token().previous();
  const bool takes_comma = previous.Is(TokenKind::kComma) && !end_token.Is(TokenKind::kComma) &&
                           !first.first_token().starts_line();
  const auto end_of_rest =
      static_cast<std::uint32_t>(tree.source().text().find_last_not_of(" \t", start - 1) + 1);
  const bool keeps_comments = next.starts_line() && (!IsOpener(previous.kind()) || !line_end);
  return {takes_comma ? previous.start() : end_of_rest, keeps_comments ? end_token.end() : end};
}

}  // namespace

void Delete(Draft& draft, std::span<const NodeRef> nodes) {
  for (std::size_t first = 0, last = 0; first < nodes.size(); first = ++last) {
    const auto joins_next = [&] {
      return last + 1 < nodes.size() && nodes[last].next_sibling() == nodes[last + 1] &&
             !nodes[last + 1].first_token().starts_line();
    };
    while (joins_next()) ++last;
    draft.Add(syntax::TextEdit::Delete(ExtentOf(nodes[first], nodes[last])));
  }
}

}  // namespace oxbow::edit
