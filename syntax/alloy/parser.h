// Recursive descent over Alloy's tokens; callers use `Parse`.
//
// grammar.cc is the language. Wherever the text departs from it, it hands over to recovery.cc, which
// decides how to go on, and that asks mistakes/ what to tell the user.
#pragma once

#include "syntax/alloy/lexer.h"
#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/trivia.h"
#include "syntax/alloy/schema.h"
#include "syntax/parser_core.h"

namespace oxbow::syntax::alloy {

class Parser : private ParserCore {
 public:
  Parser(const Source& source, const Lexed& lexed, bool collect_repairs, std::size_t most_errors,
         const Schema* schema)
      : ParserCore(source, lexed.tokens, Language::kAlloy,
                   lexed.has_bad_trivia && EndsInUnclosedComment(source, lexed), most_errors),
        lexed_(lexed),
        collect_repairs_(collect_repairs),
        schema_(schema) {}

  Parsed Run();
  Parsed RunOnExpression();  // In lone_expression.cc.

 private:
  // A run of statements, and what ends it.
  struct Body {
    TokenRef header;              // None for the file.
    bool ends_at_dedent = false;  // A brace is missing.
    Body* outer = nullptr;
    std::uint32_t separators = 0;  // How many of the last `separators_` are its own.
    bool may_be_object = false;    // If so, they are right, and an `=` is missing.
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

  // recovery.cc
  [[gnu::cold]] bool EndsBody(const Body& body);
  [[gnu::cold]] bool EndsList(TokenRef opener);
  [[gnu::cold]] NodeId RecoverStatement();
  [[gnu::cold]] NodeId RecoverAssignment(TokenRef first, TokenRef sign);
  [[gnu::cold]] NodeId RecoverLoneHeader(TokenRef first, TokenRef after);
  [[gnu::cold]] NodeId RecoverAfterStatement(NodeId statement);
  [[gnu::cold]] NodeId RecoverValueWithoutOpener(TokenRef name);
  [[gnu::cold]] NodeId RecoverItemsWithoutOpener();
  [[gnu::cold]] NodeId RecoverOperand();
  [[gnu::cold]] NodeId RecoverField(TokenRef opener);
  [[gnu::cold]] NodeId RecoverAfterItem(TokenRef opener, NodeId item);
  [[gnu::cold]] NodeId RecoverBeforeCloser(TokenRef opener, NodeId content);
  [[gnu::cold]] void ReportMissingValue();
  [[gnu::cold]] void ReportBadMember();
  [[gnu::cold]] void ReportBadLabel(TokenRef label);
  [[gnu::cold]] void ReportMalformedString(TokenRef string);

  // separators.cc
  [[gnu::cold]] NodeId RecoverSeparator();
  [[gnu::cold]] void ReportSeparators();
  [[gnu::cold]] bool RecoverObjectWithoutEquals(TokenRef header);
  Schema::Member FindInSchema(const Body* around, TokenRef header) const;

  NodeId SkipStatement(TokenRef first);
  NodeId SkipItem(TokenRef opener);
  NodeId SkipToCloser(TokenRef opener);

  const Lexed& lexed_;
  bool collect_repairs_;
  const Schema* schema_;
  Body* body_ = nullptr;              // The innermost.
  std::vector<TokenRef> separators_;  // The commas and semicolons after the statements of the open bodies.
};

}  // namespace oxbow::syntax::alloy
