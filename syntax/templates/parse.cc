#include "syntax/templates/parse.h"

#include <algorithm>
#include <memory>
#include <string>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/parse.h"
#include "syntax/encoding.h"
#include "syntax/line_index.h"
#include "syntax/strings.h"
#include "syntax/templates/arrangement.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::templates {
namespace {

// Each round skips what it can excuse, and parses again. After the last, the whole file is skipped.
constexpr int kMostRounds = 8;

bool IsAboutPairs(Code code) { return code == Code::kUnclosedBracket || code == Code::kUnopenedBracket; }

// No value makes these right.
bool IsCertain(Code code) {
  constexpr Code kCertain[] = {Code::kEncoding, Code::kLineEnding, Code::kMergeConflict, Code::kCharacter,
                               Code::kComment,  Code::kQuotes,     Code::kNestingLimit};
  return std::ranges::find(kCertain, code) != std::end(kCertain);
}

// As `loki.write "main" {` does.
bool StartsComponent(TokenRef token) {
  return token.starts_line() && token.Is(TokenKind::kIdentifier) &&
         alloy::SkipDottedName(token).Is(TokenKind::kString) &&
         (token.next().Is(TokenKind::kDot) || token.text() == "declare");
}

std::vector<Range> BranchesAfter(std::span<const Tag> tags) {
  std::vector<Range> branches = {{0, UINT32_MAX}};
  std::vector<std::size_t> open = {0};
  std::vector<std::size_t> after;
  for (const Tag& tag : tags) {
    if (tag.role == Tag::Role::kNext || tag.role == Tag::Role::kClose) {
      branches[open.back()].end = tag.range.start;
      open.pop_back();
    }
    if (tag.role == Tag::Role::kOpen || tag.role == Tag::Role::kNext) {
      open.push_back(branches.size());
      branches.push_back(Range::EmptyAt(tag.range.end));
    }
    after.push_back(open.back());
  }
  std::vector<Range> ranges(after.size());
  std::ranges::transform(after, ranges.begin(), [&](std::size_t branch) { return branches[branch]; });
  return ranges;
}

template <typename Item>
Buffer<Item> CopyOf(std::span<const Item> items, std::size_t unused = 0) {
  Buffer<Item> copy;
  for (; unused > 0; --unused) copy.Append({});
  copy.Append(items.data(), items.size());
  return copy;
}

std::vector<Range> Joined(std::vector<Range> first, const std::vector<Range>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// One parse of a stand-in, and what its errors come to.
class Attempt {
 public:
  Attempt(const Source& source, std::span<const Tag> tags, const StandIn& stand_in,
          std::vector<TextEdit>* repairs, const alloy::Schema* schema)
      : source_(source),
        tags_(tags),
        stand_in_(stand_in),
        lines_(source.text()),
        arranged_(Arrange(source.text(), tags, stand_in)),
        tree_(alloy::ParseTokens(arranged_.stand_in, std::move(arranged_.lexed), errors_, repairs, schema)) {
    std::vector<Range> placeholders;
    for (const Token& token : tree_.tokens()) {
      if (!Overlapping(tags_, token.range, &Tag::range).empty()) placeholders.push_back(token.range);
      if (StartsComponent({tree_.source().data(), &token})) components_.push_back(token.range);
    }
    markup_.placeholders = Ranges(std::move(placeholders));
    markup_.asides = OutsideTokens(Joined(stand_in.blanks, arranged_.holes));
    markup_.definitions = Ranges(stand_in.definitions);
    markup_.unbalanced = Ranges(stand_in.unbalanced);
  }

  // The parts to skip, because a tag may explain an error in them.
  std::vector<Range> FindExcuses() const {
    std::vector<Range> parts;
    for (const Diagnostic& error : errors_) {
      const std::span<const Range> definition = markup_.definitions.In(Range::At(error.range.start, 1));
      const Range scope = definition.empty() ? Range::At(0, source_.size()) : definition.front();
      const std::span<const Range> groups = markup_.unbalanced.In(scope);
      // It may be in another language, unless a component has begun.
      if (!definition.empty() &&
          Overlapping(components_, {scope.start, error.range.start + 1}, std::identity()).empty()) {
        parts.push_back(scope);
      } else if (IsAboutPairs(error.code) && !groups.empty() && stand_in_.uneven_groups > 1) {
        // Until brackets pair, other errors may be echoes.
        return {ComponentsAround(
            {std::min(groups.front().start, error.range.start), std::max(groups.back().end, error.range.end)},
            scope)};
      } else if (const Range statement = StatementAt(error.range);
                 statement.size() > 0 && MayBeExplained(error)) {
        parts.push_back(statement);
      }
    }
    return parts;
  }

  Tree Finish(Diagnostics& diagnostics) && {
    for (const Diagnostic& error : errors_) diagnostics.Add(InRealTerms(error));
    markup_.tags.assign(tags_.begin(), tags_.end());
    markup_.branch_after = BranchesAfter(tags_);
    std::vector<Range> holes = Joined(stand_in_.holes, arranged_.holes);
    markup_.holes = OutsideTokens(holes);
    for (const Tag& tag : tags_) {
      if (tag.is_control()) holes.push_back(tag.range);
    }
    markup_.variations = OutsideTokens(std::move(holes));
    markup_.skipped = OutsideTokens(stand_in_.skipped);
    markup_.verbatim = Ranges(Joined(stand_in_.verbatim, stand_in_.skipped));
    Buffer<Comment> comments = CommentsAndAsides();
    return {source_, CopyOf(tree_.tokens()), std::move(comments), CopyOf(tree_.nodes(), 1),
            std::make_shared<const Markup>(std::move(markup_))};
  }

 private:
  // What was settled inside a group is void if the whole group then became a word.
  Ranges OutsideTokens(std::vector<Range> ranges) const {
    std::erase_if(ranges, [&](Range range) {
      const std::span<const Range> tokens = markup_.placeholders.In(range);
      return !tokens.empty() && Encloses(tokens.front(), range);
    });
    return Ranges(std::move(ranges));
  }

  std::size_t IndexOfTokenAt(std::uint32_t offset) const {
    const std::span<const Token> tokens = tree_.tokens();
    return static_cast<std::size_t>(
        std::ranges::partition_point(tokens.first(tokens.size() - 1),
                                     [&](const Token& token) { return token.range.end <= offset; }) -
        tokens.begin());
  }

  // An empty range marks the end of the token before it.
  Range StatementAt(Range error) const {
    return arranged_
        .statements[IndexOfTokenAt(error.size() == 0 && error.start > 0 ? error.start - 1 : error.start)];
  }

  bool MayBeExplained(const Diagnostic& error) const {
    if (IsCertain(error.code) || error.code == Code::kUnclosedBracket) return false;
    const std::uint32_t start = error.range.start;
    const std::size_t index = IndexOfTokenAt(start);
    const Token& token = tree_.tokens()[index];
    if (error.code == Code::kUnopenedBracket) return MayBeOpenedByHole(start);
    if (MayBeInComment(StatementAt(error.range))) return true;
    const Range line = lines_.LineRange(lines_.PositionOf(start).line);
    const Range gap{index > 0 ? tree_.tokens()[index - 1].range.end : 0, token.range.start};
    const bool is_about_gap =
        token.kind == TokenKind::kComma || token.kind == TokenKind::kOpenBrace || error.range.size() == 0;
    if (markup_.asides.Meet(line) || (is_about_gap && markup_.asides.Meet(gap))) return true;
    constexpr Code kBesideAnyValue[] = {Code::kSeparator, Code::kUnclosedString, Code::kEscape,
                                        Code::kUnquoted, Code::kMissingComma};
    if (std::ranges::find(kBesideAnyValue, error.code) != std::end(kBesideAnyValue) ||
        token.kind == TokenKind::kColon)
      return false;
    return std::ranges::any_of(markup_.placeholders.In(line),
                               [&](Range word) { return !IsOneOf(source_.text()[word.start], "\"`"); });
  }

  // Only a placeholder that starts the file is taken for a header: elsewhere, a stray brace is far more
  // likely.
  bool MayBeOpenedByHole(std::uint32_t closer) const {
    return !arranged_.holes.empty() && arranged_.holes.front().end <= tree_.tokens().front().range.start &&
           Overlapping(components_, {0, closer}, std::identity()).empty();
  }

  // Whether tags remove all the line ends between a `//` comment and the statement.
  bool MayBeInComment(Range statement) const {
    const std::span<const Comment> comments =
        tree_.CommentsBefore(tree_.token(static_cast<TokenId>(IndexOfTokenAt(statement.start))));
    if (comments.empty()) return false;
    const std::span<const Tag> tags =
        Overlapping(tags_, {comments.back().range.end, statement.start}, &Tag::range);
    return !tags.empty() && tags.front().trims_before && tags.back().trims_after;
  }

  Range ComponentsAround(Range range, Range scope) const {
    const std::span<const Range> before =
        Overlapping(components_, {scope.start, range.start}, std::identity());
    const std::span<const Range> after = Overlapping(components_, {range.end, scope.end}, std::identity());
    const auto starts_at_margin = [&](Range name) {
      return lines_.LineRange(lines_.PositionOf(name.start).line).start == name.start;
    };
    const auto first = std::find_if(before.rbegin(), before.rend(), starts_at_margin);
    const auto last = std::ranges::find_if(after, starts_at_margin);
    Range around{
        first != before.rend() ? first->start : std::max(scope.start, ByteOrderMarkSize(source_.text())),
        last != after.end() ? last->start : scope.end};
    while (around.end > range.end && IsOneOf(source_.text()[around.end - 1], " \t\r\n")) --around.end;
    return around;
  }

  // Messages quote the stand-in, and fixes may be made of it.
  Diagnostic InRealTerms(Diagnostic error) const {
    const std::span<const Tag> tags =
        Overlapping(tags_, lines_.LineRange(lines_.PositionOf(error.range.start).line), &Tag::range);
    if (tags.empty()) return error;
    constexpr std::size_t kMostRestored = 8;
    for (std::string* text : {&error.message, &error.help}) {
      std::size_t at = 0;
      for (const Tag& tag : tags.first(std::min(tags.size(), kMostRestored))) {
        const std::string_view real = source_.Slice(tag.range);
        const std::size_t found = text->find(std::string(real.size(), kFiller), at);
        if (found == std::string::npos || tag.range.end <= error.range.start ||
            !std::ranges::all_of(real, [](char byte) { return byte >= ' ' && byte <= '~'; }))
          continue;
        text->replace(found, real.size(), real);
        at = found + real.size();
      }
    }
    if (std::ranges::any_of(error.fix, [&](const TextEdit& edit) {
          return !Overlapping(tags_, edit.range, &Tag::range).empty();
        }))
      error.fix.clear();
    error.guess.clear();
    return error;
  }

  Buffer<Comment> CommentsAndAsides() const {
    std::vector<Range> ranges(markup_.asides.begin(), markup_.asides.end());
    for (const Comment& comment : tree_.comments()) ranges.push_back(comment.range);
    Buffer<Comment> comments;
    for (const Range range : Ranges(std::move(ranges))) {
      const std::size_t next = IndexOfTokenAt(range.start);
      // In broken text, a string that does not end may have taken part of an aside.
      if (range.size() == 0 || tree_.tokens()[next].range.start < range.end) continue;
      comments.Append({range, lines_.PositionOf(range.start).line, lines_.PositionOf(range.end).line,
                       static_cast<TokenId>(next)});
    }
    return comments;
  }

  const Source& source_;
  std::span<const Tag> tags_;
  const StandIn& stand_in_;
  LineIndex lines_;
  Arrangement arranged_;
  Diagnostics errors_{kMaxFixedDiagnostics};
  Tree tree_;
  Markup markup_;
  std::vector<Range> components_;  // The first word of each.
};

}  // namespace

Tree Parse(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs,
           const alloy::Schema* schema) {
  Tags tags = FindTags(source.text(), source.dialect());
  if (tags.all.empty() && !tags.error)
    return alloy::ParseTokens(source, alloy::Lex(source), diagnostics, repairs, schema);
  // The stand-in would hide one that is in a tag.
  if (std::optional<Diagnostic> encoding = DiagnoseInvalidUtf8(source.text()))
    tags.error = std::move(encoding);
  if (tags.error) {
    diagnostics.Add(*tags.error);
    tags.all.clear();
  }
  StandIn stand_in = MakeStandIn(source.text(), tags.all);
  for (int round = tags.error || tags.has_own_delimiters ? kMostRounds : 0;; ++round) {
    if (round == kMostRounds)
      stand_in.Skip({ByteOrderMarkSize(source.text()), static_cast<std::uint32_t>(source.size())});
    Attempt attempt(source, tags.all, stand_in, repairs, schema);
    const Ranges excused(attempt.FindExcuses());
    if (excused.empty() || round == kMostRounds) return std::move(attempt).Finish(diagnostics);
    for (const Range part : excused) stand_in.Skip(part);
  }
}

}  // namespace oxbow::syntax::templates
