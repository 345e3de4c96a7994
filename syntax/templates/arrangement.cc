#include "syntax/templates/arrangement.h"

#include <algorithm>
#include <string>

#include "syntax/alloy/lookahead.h"
#include "syntax/templates/ranges.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::templates {
namespace {

using enum TokenKind;

bool EndsValue(TokenKind kind) { return kind == kIdentifier || IsLiteral(kind) || IsCloser(kind); }
bool AwaitsValue(TokenKind kind) {
  return IsBinaryOperator(kind) || kind == kNot || kind == kAssign || kind == kDot;
}

class Arranger {
 public:
  Arranger(std::string_view text, std::span<const Tag> tags, const StandIn& stand_in)
      : source_(text), tags_(tags), text_(stand_in.text), blanks_(stand_in.blanks) {
    made_.lexed = alloy::Lex(Source(text_));
    input_ = std::move(made_.lexed.tokens);
  }

  Arrangement Run() {
    for (at_ = 0; at_ < input_.size(); ++at_) Take(input_[at_]);
    CountLines();
    for (const std::size_t statement : owners_) made_.statements.push_back(statements_[statement]);
    made_.stand_in = Source(text_);
    return std::move(made_);
  }

 private:
  enum class Within : std::uint8_t { kBody, kObject, kList, kEnclosure };
  struct Level {
    Within within;
    std::size_t statement;
  };

  Buffer<Token>& tokens() { return made_.lexed.tokens; }
  std::span<const Tag> TagsIn(Range range) const { return Overlapping(tags_, range, &Tag::range); }
  Within within() const { return levels_.back().within; }

  // `kEndOfFile` past the end of the line.
  TokenKind Ahead(std::size_t count) const {
    for (std::size_t step = 1; step <= count; ++step) {
      if (at_ + step == input_.size() || input_[at_ + step].starts_line) return kEndOfFile;
    }
    return input_[at_ + count].kind;
  }

  void Take(Token token) {
    token.starts_line = token.starts_line || hole_starts_line_;
    const std::span<const Tag> tags = TagsIn(token.range);
    if (!tags.empty() && (token.kind == kOpenBracket || token.kind == kCloseBracket))
      token.range = tags.front().range;
    if (!tags.empty() && token.kind == kIdentifier) {
      if (IsLabel(token)) {
        token.kind = kString;
        text_[token.range.start] = text_[token.range.end - 1] = '"';
      } else if (IsAllTags(token.range, tags) && IsHole(token)) {
        return TakeHole(token);
      }
    }
    if (!tags.empty()) {
      token.plain = std::ranges::all_of(source_.substr(token.range.start, token.range.size()),
                                        [](char byte) { return IsAscii(byte) && byte != '\n'; });
    }
    if (!tokens().empty()) Bridge(token);
    Append(token);
    follows_hole_ = hole_starts_line_ = false;
  }

  bool IsLabel(const Token& word) const {
    return within() == Within::kBody && previous_ == kIdentifier && !word.starts_line && !follows_hole_ &&
           Ahead(1) == kOpenBrace;
  }

  static bool IsAllTags(Range word, std::span<const Tag> tags) {
    std::uint32_t end = word.start;
    for (const Tag& tag : tags) end = tag.range.start == end ? tag.range.end : 0;
    return end == word.end;
  }

  bool IsHole(const Token& word) const {
    const TokenKind next = Ahead(1);
    if (AwaitsValue(previous_) || next == kDot || next == kAssign || within() == Within::kEnclosure)
      return false;
    if (within() == Within::kBody) {
      const bool has_label =
          next == kString || (next == kIdentifier && !TagsIn(input_[at_ + 1].range).empty());
      return (has_label ? Ahead(2) : next) != kOpenBrace;
    }
    if (within() == Within::kObject) return true;
    const bool starts_item =
        !EndsValue(previous_) || word.starts_line || blanks_.Meet({previous_end_, word.range.start});
    return !starts_item || !(next == kComma || IsCloser(next) || IsBinaryOperator(next) ||
                             next == kOpenParen || next == kOpenBracket);
  }

  void TakeHole(const Token& word) {
    Range hole = word.range;
    const bool takes_comma =
        within() == Within::kObject && Ahead(1) == kComma && (word.starts_line || !EndsValue(previous_));
    if (takes_comma) hole.end = input_[++at_].range.end;
    made_.holes.push_back(hole);
    text_.replace(hole.start, hole.size(), hole.size(), ' ');
    follows_hole_ = true;
    hole_starts_line_ = word.starts_line;
  }

  // Supplies what the tags before `token` may render to or remove.
  void Bridge(Token& token) {
    if (!EndsValue(previous_)) return;
    const Range gap{previous_end_, token.range.start};
    const bool follows_aside = follows_hole_ || blanks_.Meet(gap);
    const bool follows_placeholder =
        previous_ != kString && previous_ != kRawString && !TagsIn(Range::At(gap.start - 1, 1)).empty();
    const bool ends_alternatives = token.kind == kCloseBracket && !TagsIn(token.range).empty();
    const bool goes_on =
        token.kind == kComma || token.kind == kDot || (IsBinaryOperator(token.kind) && token.kind != kMinus);
    if (follows_aside && goes_on && (token.kind != kComma || within() != Within::kBody)) {
      token.starts_line = false;
    } else if (within() == Within::kBody) {
      token.starts_line = token.starts_line || (follows_aside && token.kind == kIdentifier);
    } else if (within() != Within::kEnclosure && !goes_on) {
      const bool lacks_comma = token.starts_line || (follows_aside && alloy::StartsValue(token.kind));
      if (lacks_comma && (follows_aside || follows_placeholder || ends_alternatives))
        Append({Range::EmptyAt(gap.start), 0, kComma, false, true, Flaw::kNone});
    }
  }

  void Append(const Token& token) {
    if (IsCloser(token.kind) && levels_.size() > 1) {
      levels_.pop_back();
    } else if (within() == Within::kBody &&
               (previous_ == kOpenBrace || (token.starts_line && !AwaitsValue(previous_)) ||
                statements_.empty())) {
      levels_.back().statement = statements_.size();
      statements_.push_back(token.range);
    }
    const std::size_t statement = levels_.back().statement;
    statements_[statement].end = token.range.end;
    owners_.push_back(statement);
    if (IsOpener(token.kind)) levels_.push_back({WithinOpener(token), statement});
    tokens().Append(token);
    previous_ = token.kind;
    previous_end_ = token.range.end;
  }

  Within WithinOpener(const Token& opener) const {
    const bool is_suffix = EndsValue(previous_) && !opener.starts_line;
    if (opener.kind == kOpenBrace)
      return within() == Within::kBody && !AwaitsValue(previous_) ? Within::kBody : Within::kObject;
    return is_suffix == (opener.kind == kOpenParen) ? Within::kList : Within::kEnclosure;
  }

  // A tag of several lines may have become one word.
  void CountLines() {
    std::uint32_t line = 1;
    std::uint32_t counted = 0;
    const auto line_at = [&](std::uint32_t offset) {
      line +=
          static_cast<std::uint32_t>(std::count(source_.begin() + counted, source_.begin() + offset, '\n'));
      counted = offset;
      return line;
    };
    Comment* comment = made_.lexed.comments.begin();
    for (std::size_t index = 0; index < tokens().size(); ++index) {
      Token& token = tokens()[index];
      for (; comment != made_.lexed.comments.end() && comment->range.start < token.range.start; ++comment)
        comment->next_token = static_cast<TokenId>(index);
      token.line = line_at(token.range.start);
    }
  }

  std::string_view source_;
  std::span<const Tag> tags_;
  std::string text_;
  Ranges blanks_;
  Buffer<Token> input_;
  std::size_t at_ = 0;
  Arrangement made_;

  std::vector<Level> levels_ = {{Within::kBody, 0}};
  std::vector<Range> statements_;
  std::vector<std::size_t> owners_;  // For each token, its statement.
  TokenKind previous_ = kEndOfFile;
  std::uint32_t previous_end_ = 0;
  bool follows_hole_ = false;
  bool hole_starts_line_ = false;
};

}  // namespace

Arrangement Arrange(std::string_view text, std::span<const Tag> tags, const StandIn& stand_in) {
  return Arranger(text, tags, stand_in).Run();
}

}  // namespace oxbow::syntax::templates
