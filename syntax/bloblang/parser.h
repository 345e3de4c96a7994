// Recursive descent over Bloblang's tokens; callers use `Parse`.
//
// statements.cc and expressions.cc are the language. They read on past a space or a line break that is
// missing or not allowed. Any other departure goes to recovery.cc. mistakes/ words them all.
#pragma once

#include <optional>

#include "syntax/bloblang/dialect.h"
#include "syntax/bloblang/lookahead.h"
#include "syntax/parser_core.h"

namespace oxbow::syntax::bloblang {

class Parser : private ParserCore {
 public:
  Parser(const Source& source, std::span<const Token> tokens, Dialect dialect, bool ends_in_open_comment,
         std::size_t most_errors)
      : ParserCore(source, tokens, Language::kBloblang, ends_in_open_comment, most_errors),
        has_subscripts_(dialect == Dialect::kBento) {}

  Parsed RunOnStatements();
  Parsed RunOnExpression();

 private:
  // statements.cc. `owner` is the file, a map or an `if` statement.
  void ParseStatements(NodeKind owner, TokenRef opener, Children& children);
  NodeId ParseStatement(NodeKind owner);
  NodeId ParseImport(NodeKind kind);
  NodeId ParseMap();
  NodeId ParseBinding(NodeKind kind);
  NodeId ParseAssignment();
  NodeId ParseBlock(NodeKind owner);
  NodeId ParseIf(NodeKind kind);
  bool ParseElse(NodeKind kind, bool& has_condition);
  NodeId ParseBranchBody(NodeKind kind, bool& held_statements);

  // expressions.cc
  NodeId ParseExpression(int looser_than = 0);
  NodeId ParseAfterSign();
  NodeId ParseHeader();
  int PrecedenceHere() const;
  NodeId ParseUnary();
  NodeId ParseChain(bool after_prefix);
  NodeId ParseOperand(bool after_prefix);
  NodeId ParseWord();
  NodeId ParseLiteral();
  NodeId ParseSigil();
  NodeId ParseLambda();
  NodeId ParseMatch();
  NodeId ParseSuffix();
  NodeId ParseSubscript();
  NodeId ParseCall(NodeKind kind, TokenRef first);
  NodeId ParseEnclosed(NodeKind kind);
  NodeId ParseList(NodeKind kind);
  NodeId ParseItem(NodeKind kind, TokenRef opener);
  NodeId ParseArgument();
  NodeId ParseField(TokenRef opener);
  NodeId ParseCase();
  // Passes a name or a string.
  void Take();

  // recovery.cc
  bool EndsBlock(TokenRef opener);
  bool EndsList(TokenRef opener);
  void ExpectSpacesAround(TokenRef sign, bool before);
  void ExpectOnLine();
  void ExpectNoGap();
  bool ExpectBrace();
  [[gnu::cold]] void ReportLeading();
  void FlushLeading();
  [[gnu::cold]] void Fail(TokenRef anchor, Diagnostic (*explain)(TokenRef));
  [[gnu::cold]] void ReportUnclosed(TokenRef opener);
  TokenRef StrayCloserBelow(TokenRef first);
  [[gnu::cold]] NodeId RecoverStatement();
  [[gnu::cold]] NodeId RecoverAfterStatement(TokenRef first);
  [[gnu::cold]] NodeId RecoverOperand();
  [[gnu::cold]] bool RecoverValueOnNextLine();
  [[gnu::cold]] NodeId RecoverAfterItem(NodeKind kind, TokenRef opener, NodeId item);
  NodeId SkipStatement(TokenRef first);
  NodeId SkipToCloser(TokenRef opener);

  bool has_subscripts_;
  // Whether a line break separates items here. A line may then start with `-`.
  bool in_cases_ = false;
  // Every line of a statement that starts with `.` or an operator belongs to one mistake.
  std::optional<Diagnostic> leading_;
};

}  // namespace oxbow::syntax::bloblang
