#include "edit/remove.h"

#include <algorithm>

#include "edit/selection.h"
#include "edit/surroundings.h"
#include "edit/templates.h"
#include "edit/uses.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;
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

void Delete(Draft& draft, std::span<const Match> matches) {
  for (std::size_t first = 0, last = 0; first < matches.size(); first = ++last) {
    const auto joins_next = [&] {
      return last + 1 < matches.size() && matches[last].node.next_sibling() == matches[last + 1].node &&
             !matches[last + 1].node.first_token().starts_line();
    };
    while (joins_next()) ++last;
    draft.Add(syntax::TextEdit::Delete(ExtentOf(matches[first].node, matches[last].node)));
  }
}

class Removal {
 public:
  void Include(Draft& draft, const Address& address) {
    const std::vector<Match> matches = Select(draft.tree(), address.steps);
    draft.CountMatches(matches.size());
    if (address.steps.empty()) {
      draft.Refuse(Diagnostic(Code::kRefusedEdit, {}, "the whole file cannot be removed")
                       .Help("name what to remove from it"));
      return;
    }
    Delete(draft, matches);
    for (const Match& match : matches) {
      removed_[&draft.tree()].push_back(match.node.range());
      if (match.node.Is(syntax::NodeKind::kBlock)) blocks_.push_back(match.node);
    }
  }

  void RefuseWhatIsUsed(const Drafts& drafts, const FindOutsideUse& outside) const {
    if (blocks_.empty()) return;
    const References references = drafts.Resolve();
    const Uses uses(references);
    for (const NodeRef block : blocks_) {
      const Entity* entity = references.EntityOf(block);
      if (entity == nullptr) continue;
      for (Draft* draft : drafts) MindHiddenUses(*draft, *entity);
      const std::span<const Mention> mentions = uses.Of(*entity);
      const auto stays =
          std::ranges::find_if(mentions, [&](const Mention& mention) { return !IsRemoved(mention.node); });
      Diagnostic error(Code::kRefusedEdit, entity->header_range(),
                       Compose("{} is still in use", syntax::Cite(entity->id)));
      if (stays != mentions.end() && &stays->node.tree() == &block.tree()) {
        error.note = syntax::Note{stays->token.range(), "it is used here"};
      } else if (stays != mentions.end()) {
        error.message += Compose(" at {}:{}", syntax::Printable(drafts.Of(stays->node).document().path()),
                                 stays->token.line());
      } else if (const auto use = outside && entity->module->owner == nullptr ? outside(UsedName(*entity))
                                                                              : std::nullopt) {
        if (!use->read_error.empty()) {
          drafts.Of(block).Refuse(
              ExplainUnsearched(*use, *entity).Help("make that file readable UTF-8 text, or pass `--force`"));
          continue;
        }
        error.message += " at " + syntax::Printable(use->place);
      } else {
        continue;
      }
      drafts.Of(block).Refuse(std::move(error).Help("remove the uses first, or pass `--force`"));
    }
  }

 private:
  bool IsRemoved(NodeRef node) const {
    const auto found = removed_.find(&node.tree());
    if (found == removed_.end()) return false;
    const auto after = std::ranges::upper_bound(found->second, node.range().start, {}, &Range::start);
    return after != found->second.begin() && (after - 1)->end >= node.range().end;
  }

  std::map<const syntax::Tree*, std::vector<Range>> removed_;
  std::vector<NodeRef> blocks_;
};

}  // namespace

void Remove(const Drafts& drafts, const Address& address, bool force, const FindOutsideUse& outside) {
  Removal removal;
  for (Draft* draft : drafts) removal.Include(*draft, address);
  if (!force) removal.RefuseWhatIsUsed(drafts, outside);
}

}  // namespace oxbow::edit
