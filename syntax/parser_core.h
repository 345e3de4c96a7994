// What both recursive-descent parsers stand on: their place in the tokens, brackets, and the rules that
// keep one mistake from being reported twice.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "syntax/brackets.h"
#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/limits.h"
#include "syntax/lines.h"
#include "syntax/tree_builder.h"

namespace oxbow::syntax {

struct Parsed {
  Buffer<Node> nodes;
  Diagnostics diagnostics;
  std::vector<TextEdit> repairs;
};

class ParserCore {
 protected:
  using Children = TreeBuilder::Children;

  static constexpr std::uint32_t kEveryLine = std::numeric_limits<std::uint32_t>::max();

  ParserCore(const Source& source, std::span<const Token> tokens, Language language,
             bool ends_in_open_comment, std::size_t most_errors)
      : source_(source),
        tokens_(tokens),
        first_token_(source.data(), tokens.data()),
        token_(first_token_),
        builder_(tokens.size()),
        language_(language),
        ends_in_open_comment_(ends_in_open_comment),
        parsed_{.diagnostics = Diagnostics(most_errors)} {}

  bool At(TokenKind kind) const { return token_.Is(kind); }
  bool AtOnLine(TokenKind kind) const { return IsOnLine(token_, kind); }
  void Advance() {
    assert(!At(TokenKind::kEndOfFile));
    token_ = token_.next();
  }
  TokenId IdOf(TokenRef token) const { return static_cast<TokenId>(token - first_token_); }
  TokenRef FirstTokenOf(NodeId node) {
    return {source_.data(), &tokens_[static_cast<std::size_t>(builder_[node].first_token)]};
  }
  // A node from `first` through the token just passed.
  NodeId Finish(NodeKind kind, TokenRef first, NodeId first_child = NodeId::kNone) {
    return builder_.Add(kind, IdOf(first), IdOf(token_.previous()), first_child);
  }
  Parsed FinishFile(Children children) {
    builder_.Add(NodeKind::kFile, TokenId{0}, IdOf(token_), children.first);
    parsed_.nodes = builder_.Take();
    return std::move(parsed_);
  }

  // Passes an opening bracket. False if that nests too deep, and the rest of the file was passed too.
  bool Open() {
    if (depth_ == kMaxNesting) [[unlikely]] {
      RefuseNesting();
      return false;
    }
    ++depth_;
    Advance();
    return true;
  }
  void Close(TokenRef opener) {
    --depth_;
    if (At(CloserOf(opener.kind())) && opener.flaw() == Flaw::kNone) [[likely]] {
      Advance();
    } else {
      RecoverCloser(opener);
    }
  }

  // `explain` runs only if the line of `anchor` is not already lost, for it may scan the whole line.
  template <typename Explain>
  void Report(TokenRef anchor, Explain explain) {
    if (NeedsReport(anchor)) Add(explain());
  }
  // False if the line of `anchor` is lost, or has just had a quote blamed.
  bool NeedsReport(TokenRef anchor) { return anchor.line() > lost_through_line_ && !ReportQuoting(anchor); }
  [[gnu::cold]] void Add(Diagnostic diagnostic);
  // Further errors up to the end of that token's line would only be echoes.
  void LoseLineOf(TokenRef token);
  void GiveUp();
  void SkipGroup() { token_ = PastGroup(token_); }
  // An error node for the tokens passed since `first`, if any were. Their lines are lost.
  NodeId Skipped(TokenRef first);
  std::uint32_t IndentOf(TokenRef token);

  const Source& source_;
  std::span<const Token> tokens_;
  TokenRef first_token_;
  TokenRef token_;
  TreeBuilder builder_;
  int depth_ = 0;
  Language language_;
  bool ends_in_open_comment_;
  Parsed parsed_;
  std::uint32_t lost_through_line_ = 0;

 private:
  // A string that lost a quote scrambles its whole line, and is the better thing to say.
  [[gnu::cold]] bool ReportQuoting(TokenRef anchor);
  [[gnu::cold]] void RecoverCloser(TokenRef opener);
  [[gnu::cold]] void RefuseNesting();

  std::vector<std::uint32_t> lost_lines_;  // Each line that was given up on, in order.
  std::uint32_t well_quoted_line_ = 0;     // The last that was found so: a line may have many errors.
  TokenRef swapped_closer_;                // Of two closers in the wrong order, the second.
  std::vector<std::uint32_t> indents_;     // Measured on first use.
};

}  // namespace oxbow::syntax
