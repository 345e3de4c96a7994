#include "edit/insertion.h"

#include "edit/surroundings.h"
#include "edit/templates.h"
#include "syntax/alloy/views.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::edit {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::Range;
using syntax::TextEdit;
using syntax::TokenRef;
using syntax::alloy::Block;

NodeRef LastChild(NodeRef parent) {
  NodeRef last;
  for (const NodeRef child : parent.children()) last = child;
  return last;
}

TokenRef OpenerOf(NodeRef parent) {
  return Block::Fits(parent) ? Block(parent).header().opener : parent.first_token();
}

// Where the last token or comment before `token` ends; 0 if there is none.
std::uint32_t EndOfAllBefore(const syntax::Tree& tree, TokenRef token) {
  const std::span<const syntax::Comment> comments = tree.CommentsBefore(token);
  if (!comments.empty()) return comments.back().range.end;
  return token == tree.root().first_token() ? 0 : token.previous().end();
}

class Inserter {
 public:
  Inserter(Draft& draft, const Slot& place)
      : draft_(draft),
        tree_(draft.tree()),
        parent_(place.parent),
        neighbour_(place.anchor ? place.anchor : LastChild(place.parent)),
        at_end_(!place.anchor),
        side_(place.anchor ? place.side : Side::kAfter) {
    margin_ = draft.MarginAt(parent_.first_token());
    outer_ =
        parent_.Is(NodeKind::kFile) ? Margin{"", margin_.level, margin_.line_end, margin_.dialect} : margin_;
    const bool follows_opener = !parent_.Is(NodeKind::kFile) &&
                                (!neighbour_ || neighbour_.first_token().line() == OpenerOf(parent_).line());
    if (follows_opener) {
      deeper_ = std::string(outer_.indentation) + std::string(outer_.level);
      margin_.indentation = deeper_;
    } else {
      margin_ = neighbour_ ? draft.MarginAt(neighbour_.first_token()) : outer_;
    }
  }

  void Statements(std::span<const Snippet> statements) {
    const std::string blank(margin_.line_end);
    std::string text;
    for (const Snippet& statement : statements) {
      if (!text.empty()) text += (statement.stands_apart() ? blank : "") + margin_.NewLine();
      text += statement.Render(margin_);
    }
    const Snippet& nearest = side_ == Side::kBefore ? statements.back() : statements.front();
    const bool meets_block = neighbour_ && (Block::Fits(neighbour_) || Block::Fits(nearest.node()));
    const std::string apart = meets_block || (at_end_ && EndsInLooseComment()) ? blank : "";
    if (Block::Fits(parent_) && neighbour_) OpenUpStart();
    if (side_ == Side::kBefore) {
      draft_.Add(TextEdit::Insert(StartWithComments(tree_, neighbour_.first_token()),
                                  text + apart + margin_.NewLine()));
      if (Block::Fits(parent_)) OpenUpEnd();
    } else if (parent_.Is(NodeKind::kFile) && EndOfAllBefore(tree_, parent_.last_token()) == 0) {
      draft_.Add(TextEdit::Insert(syntax::ByteOrderMarkSize(draft_.source().text()), text + blank));
    } else {
      InsertLineAfter(at_end_ ? EndOfAllBefore(tree_, parent_.last_token())
                              : EndWithComments(tree_, neighbour_.last_token()),
                      apart + margin_.NewLine() + text);
    }
  }

  void Item(const Snippet& item) {
    const TokenRef closer = parent_.last_token();
    if (side_ == Side::kBefore) {
      const std::uint32_t start = StartWithComments(tree_, neighbour_.first_token());
      const bool owns_line =
          BlankBefore(draft_.source(), start) && LastWithComma(neighbour_).next().starts_line();
      const Margin line = draft_.MarginAt(neighbour_.first_token());
      draft_.Add(TextEdit::Insert(start, item.Render(line) + (owns_line ? ',' + line.NewLine() : ", ")));
    } else if (neighbour_ ? LastWithComma(neighbour_).next().starts_line() : closer.starts_line()) {
      InsertLineAfter(
          at_end_ ? EndOfAllBefore(tree_, closer) : EndWithComments(tree_, LastWithComma(neighbour_)),
          margin_.NewLine() + item.Render(margin_) + ',');
    } else if (neighbour_) {
      draft_.Add(TextEdit::Insert(EndOfAllBefore(tree_, neighbour_.last_token().next()),
                                  ", " + item.Render(draft_.MarginAt(neighbour_.last_token()))));
    } else {
      draft_.Add({{EndOfAllBefore(tree_, closer), closer.start()}, item.Render(outer_)});
    }
  }

 private:
  // It would seem to describe a statement directly below it.
  bool EndsInLooseComment() const {
    const std::span<const syntax::Comment> comments = tree_.CommentsBefore(parent_.last_token());
    // After a tag, a blank line is needed only if the line ends on both its sides may be removed.
    if (!comments.empty() && syntax::templates::IsAside(tree_, comments.back()))
      return std::ranges::any_of(tree_.markup()->TagsIn(comments.back().range),
                                 [](const auto& tag) { return tag.trims_before && tag.trims_after; });
    return !comments.empty() && BlankBefore(draft_.source(), comments.back().range.start);
  }

  // Whatever else is on the line of `offset`, such as a closing bracket, moves to a line after `lines`.
  void InsertLineAfter(std::uint32_t offset, const std::string& lines) {
    if (const std::optional<Range> line_end = BlankAfter(draft_.source(), offset)) {
      draft_.Add(TextEdit::Insert(line_end->start, lines));
      return;
    }
    const auto next = static_cast<std::uint32_t>(draft_.source().text().find_first_not_of(" \t\r", offset));
    draft_.Add({{offset, next}, lines + (next == parent_.last_token().start() ? outer_ : margin_).NewLine()});
  }

  // A block on one line has room for one statement only.
  void OpenUpStart() {
    const TokenRef first = neighbour_.first_token();
    if (first.previous() != OpenerOf(parent_) || first.starts_line()) return;
    const std::uint32_t start = StartWithComments(tree_, first);
    const auto end_of_rest =
        static_cast<std::uint32_t>(draft_.source().text().find_last_not_of(" \t\r", start - 1) + 1);
    draft_.Add({{end_of_rest, start}, margin_.NewLine()});
  }

  void OpenUpEnd() {
    const TokenRef closer = parent_.last_token();
    if (neighbour_.last_token().next() == closer && !closer.starts_line())
      draft_.Add({{EndOfAllBefore(tree_, closer), closer.start()}, outer_.NewLine()});
  }

  Draft& draft_;
  const syntax::Tree& tree_;
  NodeRef parent_;
  NodeRef neighbour_;
  bool at_end_;
  Side side_;
  std::string deeper_;
  Margin outer_;   // Of the parent's line.
  Margin margin_;  // Of its children's.
};

}  // namespace

void InsertStatements(Draft& draft, const Slot& place, std::span<const Snippet> statements) {
  if (!statements.empty() && (place.anchor || MayAppendTo(draft, place.parent)))
    Inserter(draft, place).Statements(statements);
}

void InsertItem(Draft& draft, const Slot& place, const Snippet& item) {
  if (MayAddItemTo(draft, place.parent) && MayAppendTo(draft, place.parent))
    Inserter(draft, place).Item(item);
}

}  // namespace oxbow::edit
