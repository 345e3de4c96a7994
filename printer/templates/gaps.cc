#include "printer/templates/gaps.h"

#include <algorithm>
#include <map>
#include <ranges>

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::printer::templates {
namespace {

using syntax::IsOneOf;
using syntax::Range;
using syntax::Tree;
using syntax::templates::Markup;
using syntax::templates::Tag;

bool BreaksLine(std::string_view text) { return text.find('\n') != std::string_view::npos; }

std::vector<Piece> CutIntoPieces(const Tree& tree) {
  std::vector<Piece> pieces;
  std::uint32_t end = 0;
  const auto add = [&](Range range, bool is_token) {
    pieces.push_back({range, {end, range.start}, Keep::kNothing, is_token});
    end = range.end;
  };
  std::span<const syntax::Comment> comments = tree.comments();
  for (const syntax::Token& token : tree.tokens()) {
    if (token.range.size() == 0 && token.kind != syntax::TokenKind::kEndOfFile) continue;
    for (; !comments.empty() && comments.front().range.start < token.range.start;
         comments = comments.subspan(1))
      add(comments.front().range, false);
    add(token.range, true);
  }
  return pieces;
}

// For each group, by its first tag: whether what is rendered before one of its branches, or before what
// follows it, may end in part of a token. Any tag of the group may come just before any of those.
std::vector<bool> FindJoiningGroups(std::string_view text, std::span<const Tag> tags) {
  std::vector<bool> joins(tags.size());
  std::multimap<std::uint32_t, std::uint32_t> leads_to;
  std::vector<std::uint32_t> found;
  for (std::size_t index = 0; index < tags.size(); ++index) {
    const Tag& tag = tags[index];
    const Tag* previous = index > 0 ? &tags[index - 1] : nullptr;
    const std::uint32_t start = previous != nullptr ? previous->range.end : 0;
    std::string_view before = text.substr(start, tag.range.start - start);
    const std::string_view trimmed = before.substr(0, before.find_last_not_of(" \t\r\n") + 1);
    if (tag.trims_before || (trimmed.empty() && previous != nullptr && previous->trims_after))
      before = trimmed;
    if (before.empty() && previous != nullptr) leads_to.emplace(previous->opener, tag.opener);
    if (tag.role == Tag::Role::kOutput || (!before.empty() && !IsOneOf(before.back(), " \t\r\n,()[]{}\"`")))
      found.push_back(tag.opener);
  }
  while (!found.empty()) {
    const std::uint32_t group = found.back();
    found.pop_back();
    if (joins[group]) continue;
    joins[group] = true;
    for (auto [next, last] = leads_to.equal_range(group); next != last; ++next) found.push_back(next->second);
  }
  return joins;
}

class GapJudge {
 public:
  explicit GapJudge(const Tree& tree)
      : source_(tree.source()),
        markup_(*tree.markup()),
        pieces_(CutIntoPieces(tree)),
        joins_(FindJoiningGroups(source_.text(), markup_.tags)) {}

  std::vector<Piece> Run() {
    bool comment_runs_on = false;
    for (std::size_t index = 0; index < pieces_.size(); ++index) {
      const Piece* previous = index > 0 ? &pieces_[index - 1] : nullptr;
      pieces_[index].keep = Judge(previous, pieces_[index]);
      pieces_[index].may_break = previous != nullptr && MayBreak(*previous, pieces_[index]);
      comment_runs_on = comment_runs_on || (previous != nullptr && MayRunOn(*previous, pieces_[index]));
    }
    KeepLinesWithAsides();
    if (comment_runs_on) KeepLinesAfterTags();
    return std::move(pieces_);
  }

 private:
  const Tag* TagAt(std::uint32_t offset) const {
    const std::span<const Tag> found = markup_.TagsIn(Range::At(offset, 1));
    return found.empty() ? nullptr : &found.front();
  }
  const Tag* TagBefore(const Piece& piece) const {
    return piece.gap.start > 0 ? TagAt(piece.gap.start - 1) : nullptr;
  }
  bool IsAside(const Piece& piece) const { return !piece.is_token && markup_.asides.Meet(piece.range); }

  Keep Judge(const Piece* previous, const Piece& piece) const {
    const Tag* before = TagBefore(piece);
    const Tag* after = TagAt(piece.range.start);
    const bool breaks = BreaksLine(source_.Slice(piece.gap));
    const std::span<const Range> verbatim = markup_.verbatim.In(Range::EmptyAt(piece.gap.start));
    if (IsAside(piece) || (!verbatim.empty() && piece.gap.end < verbatim.front().end)) return Keep::kAll;
    // Where a filter does the indenting, the place of its tag is part of the result.
    if (after != nullptr && breaks && source_.Slice(after->range).find("indent") != std::string_view::npos)
      return Keep::kAll;
    if (previous != nullptr && IsAside(*previous) && (!breaks || piece.range.size() == 0)) return Keep::kAll;
    if (before == nullptr && after == nullptr) {
      const bool follows_tag = previous != nullptr && !previous->is_token &&
                               (IsAside(*previous) || markup_.HasTag(previous->range));
      return follows_tag ? Keep::kLineEnds : Keep::kNothing;
    }
    if (previous == nullptr || piece.range.size() == 0) return Keep::kAll;
    if (breaks) {
      // Go removes all white space or none. The others may remove a line end, and leave the indentation.
      const bool may_join = before != nullptr && before->trims_after && joins_[before->opener] &&
                            source_.dialect() != syntax::Dialect::kGo;
      return may_join || (after != nullptr && after->trims_before &&
                          source_.dialect() == syntax::Dialect::kTerraform)
                 ? Keep::kSeparation
                 : Keep::kLineEnds;
    }
    // A brace could become part of a tag's delimiter.
    const bool stands_apart = (before == nullptr && IsOneOf(source_.text()[piece.gap.start - 1], "=,([")) ||
                              (after == nullptr && IsOneOf(source_.text()[piece.range.start], "=,)]"));
    return stands_apart ? Keep::kLineEnds : Keep::kSeparation;
  }

  bool MayBreak(const Piece& previous, const Piece& piece) const {
    return piece.keep == Keep::kSeparation && !BreaksLine(source_.Slice(piece.gap)) && previous.is_token &&
           piece.is_token && (source_.Slice(previous.range) == "{" || source_.Slice(piece.range) == "}");
  }

  static void KeepLines(Piece& piece) {
    piece.keep = std::max(piece.keep, Keep::kLines);
    piece.may_break = false;
  }

  // An aside keeps the gaps beside it, so a block on its line could be opened up only by half.
  void KeepLinesWithAsides() {
    for (auto first = pieces_.begin(); first != pieces_.end();) {
      const auto next = std::find_if(first + 1, pieces_.end(), [&](const Piece& piece) {
        return piece.range.size() == 0 || BreaksLine(source_.Slice(piece.gap));
      });
      if (std::any_of(first, next, [&](const Piece& piece) { return IsAside(piece); }))
        std::for_each(first + 1, next, KeepLines);
      first = next;
    }
  }

  // Whether `piece` may be rendered as part of a `//` comment that `previous` is, or ends in.
  bool MayRunOn(const Piece& previous, const Piece& piece) const {
    if (previous.is_token) return false;
    const bool is_comment = source_.Slice(previous.range).starts_with("//");
    if (!is_comment && !markup_.holes.Meet(previous.range)) return false;
    const Tag* after = TagAt(piece.range.start);
    const auto leaves = [](const Tag& tag) { return tag.is_control() || tag.trims_after; };
    return (after != nullptr && (after->trims_before || !BreaksLine(source_.Slice(piece.gap)))) ||
           std::ranges::any_of(markup_.TagsIn(previous.range), leaves);
  }

  void KeepLinesAfterTags() {
    bool may_be_in_comment = false;
    for (Piece& piece : pieces_) {
      if (may_be_in_comment) KeepLines(piece);
      if (BreaksLine(source_.Slice(piece.gap))) {
        const Tag* before = TagBefore(piece);
        may_be_in_comment = before != nullptr && before->trims_after;
      }
      const std::span<const Tag> tags = markup_.TagsIn(piece.range);
      may_be_in_comment =
          may_be_in_comment || (!tags.empty() && (!piece.is_token || tags.front().trims_before));
    }
  }

  const syntax::Source& source_;
  const Markup& markup_;
  std::vector<Piece> pieces_;
  std::vector<bool> joins_;
};

bool SameButForLineEnds(std::string_view left, std::string_view right) {
  const auto without_crs = std::views::filter([](char byte) { return byte != '\r'; });
  return std::ranges::equal(left | without_crs, right | without_crs);
}

}  // namespace

std::vector<Piece> PiecesOf(const Tree& tree) { return GapJudge(tree).Run(); }

std::pair<std::string_view, std::string_view> SplitGap(std::string_view gap) {
  const std::size_t size = gap.rfind('\n') + 1;
  return {gap.substr(0, size), gap.substr(size)};
}

bool MayChange(const Piece& piece, std::string_view before, std::string_view after) {
  if (piece.may_break && BreaksLine(after)) return true;
  const Keep keep = piece.keep;
  const auto [old_lines, old_blanks] = SplitGap(before);
  const auto [new_lines, new_blanks] = SplitGap(after);
  return (keep < Keep::kLines || old_lines.empty() == new_lines.empty()) &&
         (keep < Keep::kLineEnds || SameButForLineEnds(old_lines, new_lines)) &&
         (keep < Keep::kSeparation || old_blanks.empty() == new_blanks.empty()) &&
         (keep < Keep::kAll || old_blanks == new_blanks);
}

bool RenderAlike(const Tree& before, const Tree& after) {
  if (after.markup() == nullptr) return false;
  const auto same_tag = [&](const Tag& left, const Tag& right) {
    return before.source().Slice(left.range) == after.source().Slice(right.range);
  };
  const auto same_piece = [&](const Piece& left, const Piece& right) {
    return left.is_token == right.is_token &&
           before.source().Slice(left.range) == after.source().Slice(right.range) &&
           MayChange(left, before.source().Slice(left.gap), after.source().Slice(right.gap));
  };
  return std::ranges::equal(before.nodes(), after.nodes(), {}, &syntax::Node::kind, &syntax::Node::kind) &&
         std::ranges::equal(before.markup()->tags, after.markup()->tags, same_tag) &&
         std::ranges::equal(PiecesOf(before), CutIntoPieces(after), same_piece);
}

}  // namespace oxbow::printer::templates
