// Recursive descent over Alloy's tokens; callers use `Parse`.
//
// grammar.cc is the language. Wherever the text departs from it, it hands over to recovery.cc, which
// decides how to go on, and that asks mistakes/ what to tell the user.
#pragma once

#include <cstdint>
#include <vector>

#include "syntax/alloy/lexer.h"
#include "syntax/alloy/lookahead.h"
#include "syntax/diagnostic.h"
#include "syntax/tree_builder.h"

namespace oxbow::syntax::alloy {

struct Parsed {
  Buffer<Node> nodes;
  Diagnostics diagnostics;
  std::vector<TextEdit> repairs;
};

class Parser {
 public:
  Parser(const Source& source, const Lexed& lexed, bool collect_repairs)
      : source_(source),
        lexed_(lexed),
        first_token_(source.data(), lexed.tokens.begin()),
        token_(first_token_),
        builder_(lexed.tokens.size()),
        collect_repairs_(collect_repairs) {}

  Parsed Run();
  Parsed RunOnExpression();  // In lone_expression.cc.

 private:
  using Children = TreeBuilder::Children;

  // What ends a run of statements.
  struct Body {
    TokenRef header;              // None for the file.
    bool ends_at_dedent = false;  // A brace is missing.
  };

  // grammar.cc
  void ParseStatements(Body body, Children& children);
  [[gnu::always_inline]] inline NodeId ParseStatement();
  NodeId ParseBlockBody(TokenRef header);
  NodeId ParseAssignedValue(NodeKind kind, TokenRef name);
  NodeId ParseExpression(int looser_than = 0);
  NodeId ParseRightSide(int looser_than);
  [[gnu::always_inline]] inline NodeId ParseUnary();
  [[gnu::always_inline]] inline NodeId ParseChain();
  [[gnu::always_inline]] inline NodeId ParseOperand();
  [[gnu::always_inline]] inline NodeId ParseSingleToken();
  [[gnu::always_inline]] inline NodeId ParseMember();
  NodeId ParseEnclosed(NodeKind kind);
  NodeId ParseList(NodeKind kind);
  NodeId ParseField(TokenRef opener);
  bool Open();
  void Close(TokenRef opener);

  // recovery.cc
  [[gnu::cold]] bool EndsBody(Body body);
  [[gnu::cold]] bool EndsList(TokenRef opener);
  [[gnu::cold]] NodeId RecoverStatement();
  [[gnu::cold]] NodeId RecoverAssignment(TokenRef first, TokenRef sign);
  [[gnu::cold]] NodeId RecoverLoneHeader(TokenRef first, TokenRef after);
  [[gnu::cold]] NodeId RecoverAfterStatement(NodeId statement);
  [[gnu::cold]] NodeId RecoverValueWithoutOpener(TokenRef name);
  [[gnu::cold]] NodeId RecoverOperand();
  [[gnu::cold]] NodeId RecoverField(TokenRef opener);
  [[gnu::cold]] NodeId RecoverAfterItem(TokenRef opener, NodeId item);
  [[gnu::cold]] NodeId RecoverBeforeCloser(TokenRef opener, NodeId content);
  [[gnu::cold]] void RecoverCloser(TokenRef opener);
  [[gnu::cold]] void ReportMissingValue();
  [[gnu::cold]] void ReportBadMember();
  [[gnu::cold]] void ReportBadLabel(TokenRef label);
  [[gnu::cold]] void ReportMalformedString(TokenRef string);
  [[gnu::cold]] void RefuseNesting();
  [[gnu::cold]] bool RecoverObjectWithoutEquals(TokenRef header);
  NodeId SkipStatement(TokenRef first);
  NodeId SkipItem(TokenRef opener);
  NodeId SkipToCloser(TokenRef opener);
  void SkipGroup();
  NodeId Skipped(TokenRef first);
  void GiveUp();
  std::uint32_t IndentOf(TokenRef token);

  // `explain` runs only if the line of `anchor` is not already lost, for it may scan the whole line.
  template <typename Explain>
  void Report(TokenRef anchor, Explain explain);
  // Further errors up to the end of that token's line would only be echoes.
  void LoseLineOf(TokenRef token);

  bool At(TokenKind kind) const { return token_.Is(kind); }
  bool AtOnLine(TokenKind kind) const { return IsOnLine(token_, kind); }
  void Advance() {
    assert(!At(TokenKind::kEndOfFile));
    token_ = token_.next();
  }
  TokenId IdOf(TokenRef token) const { return static_cast<TokenId>(token - first_token_); }
  TokenRef FirstTokenOf(NodeId node) {
    return {source_.data(), &lexed_.tokens[static_cast<std::size_t>(builder_[node].first_token)]};
  }
  // A node from `first` through the token just passed.
  NodeId Finish(NodeKind kind, TokenRef first, NodeId first_child = NodeId::kNone) {
    return builder_.Add(kind, IdOf(first), IdOf(token_.previous()), first_child);
  }

  const Source& source_;
  const Lexed& lexed_;
  TokenRef first_token_;
  TokenRef token_;
  TreeBuilder builder_;
  int depth_ = 0;

  bool collect_repairs_;
  Parsed parsed_;
  std::uint32_t lost_through_line_ = 0;
  std::vector<std::uint32_t> lost_lines_;  // Each line that was given up on, in order.
  TokenRef swapped_closer_;                // Of two closers in the wrong order, the second.
  std::vector<std::uint32_t> indents_;     // Measured on first use.
};

}  // namespace oxbow::syntax::alloy
