// Bloblang's statements. In the rules, `S` is one or more blanks and `G` is any gap, or none.
#include "syntax/bloblang/mistakes/statements.h"

#include "syntax/bloblang/mistakes/spacing.h"
#include "syntax/bloblang/mistakes/values.h"
#include "syntax/bloblang/parser.h"
#include "syntax/quotes.h"

namespace oxbow::syntax::bloblang {

using enum TokenKind;

Parsed Parser::RunOnStatements() {
  Children children;
  ParseStatements(NodeKind::kFile, {}, children);
  return FinishFile(children);
}

Parsed Parser::RunOnExpression() {
  Children children;
  builder_.Adopt(children, ParseExpression());
  FlushLeading();
  if (!At(kEndOfFile)) {
    const TokenRef rest = token_;
    if (parsed_.diagnostics.empty()) Fail(rest, ExplainAfterLoneValue);
    GiveUp();
    builder_.Adopt(children, Finish(NodeKind::kError, rest));
  }
  return FinishFile(children);
}

void Parser::ParseStatements(NodeKind owner, TokenRef opener, Children& children) {
  while (!EndsBlock(opener)) {
    const TokenRef first = token_;
    builder_.Adopt(children, ParseStatement(owner));
    FlushLeading();
    const bool ended = token_.starts_line() || (opener && At(kCloseBrace));
    if (!ended || lost_through_line_ >= token_.previous().line()) {
      builder_.Adopt(children, RecoverAfterStatement(first));
    }
  }
}

NodeId Parser::ParseStatement(NodeKind owner) {
  const TokenRef first = token_;
  if (!IsWord(first.kind())) return RecoverStatement();
  const bool at_top = owner == NodeKind::kFile;
  const bool named = !first.next().starts_line() && IsSegment(first.next().kind());
  const bool is_map = IsKeywordHere(first, "map");
  if ((is_map || IsKeywordHere(first, "import")) && (at_top || named)) {
    if (!at_top) Report(first, [&] { return ExplainNotAtTop(first); });
    return is_map ? ParseMap() : ParseImport(NodeKind::kImport);
  }
  if (named && Spells(first, "from")) return ParseImport(NodeKind::kFrom);
  if (IsKeywordHere(first, "let")) return ParseBinding(NodeKind::kLet);
  if (Spells(first, "meta") && (named || IsOnLine(first.next(), kAssign))) {
    if (owner == NodeKind::kMap) Report(first, [&] { return ExplainMetaInMap(first); });
    return ParseBinding(NodeKind::kMeta);
  }
  if (StartsAssignment(first)) return ParseAssignment();
  return StartsIf(first) ? ParseIf(NodeKind::kIfStatement) : RecoverStatement();
}

// ("import" | "from") S STRING
NodeId Parser::ParseImport(NodeKind kind) {
  const TokenRef keyword = token_;
  Advance();
  if (!AtOnLine(kString)) {
    Fail(keyword, ExplainKeywordWithoutName);
    return Finish(kind, keyword);
  }
  if (token_.touches_previous()) Report(keyword, [&] { return ExplainKeywordSpacing(keyword); });
  Take();
  if (kind == NodeKind::kFrom && (keyword != first_token_ || !At(kEndOfFile))) Fail(keyword, ExplainFrom);
  return Finish(kind, keyword);
}

// "map" S name S block
NodeId Parser::ParseMap() {
  const TokenRef keyword = token_;
  Advance();
  if (token_.starts_line() || !IsSegment(token_.kind())) {
    Fail(keyword, ExplainKeywordWithoutName);
    return Finish(NodeKind::kMap, keyword);
  }
  const TokenRef name = token_;
  Take();
  if (!At(kOpenBrace) && !token_.starts_line()) Fail(name, ExplainMapName);
  if (!ExpectBrace()) return Finish(NodeKind::kMap, keyword);
  ExpectOnLine();
  if (token_.touches_previous()) Report(name, [&] { return ExplainTightSign(token_, true, false); });
  const NodeId block = ParseBlock(NodeKind::kMap);
  return Finish(NodeKind::kMap, keyword, block);
}

// "let" S name S "=" S expr | "meta" S name? S? "=" S expr
NodeId Parser::ParseBinding(NodeKind kind) {
  const TokenRef keyword = token_;
  Advance();
  const bool named = !token_.starts_line() && IsSegment(token_.kind());
  if (named) {
    if (token_.touches_previous()) Report(keyword, [&] { return ExplainKeywordSpacing(keyword); });
    Take();
  }
  if (!At(kAssign) || (!named && kind == NodeKind::kLet)) {
    Fail(keyword, ExplainBinding);
    return Finish(kind, keyword);
  }
  ExpectSpacesAround(token_, kind == NodeKind::kLet || !named);
  const NodeId value = ParseAfterSign();
  return Finish(kind, keyword, value);
}

// WORD ("." name)* S "=" S expr
NodeId Parser::ParseAssignment() {
  const TokenRef first = token_;
  Take();
  while (At(kDot)) {
    ExpectNoGap();
    Advance();
    ExpectNoGap();
    Take();
  }
  Children children;
  builder_.Adopt(children, Finish(NodeKind::kPath, first));
  ExpectSpacesAround(token_, true);
  builder_.Adopt(children, ParseAfterSign());
  return Finish(NodeKind::kAssignment, first, children.first);
}

NodeId Parser::ParseBlock(NodeKind owner) {
  const TokenRef opener = token_;
  Children children;
  if (Open()) {
    ParseStatements(owner, opener, children);
    Close(opener);
  }
  return Finish(NodeKind::kBlock, opener, children.first);
}

// "if" S expr G body (G "else if" S expr G body)* (G "else" G body)?
NodeId Parser::ParseIf(NodeKind kind) {
  const TokenRef keyword = token_;
  Children branches;
  bool has_condition = true;
  bool held_statements = false;
  for (TokenRef first = keyword;;) {
    Children parts;
    if (has_condition) builder_.Adopt(parts, ParseHeader());
    const NodeId body = ParseBranchBody(kind, held_statements);
    builder_.Adopt(parts, body);
    builder_.Adopt(branches, Finish(NodeKind::kBranch, first, parts.first));
    first = token_;
    if (body == NodeId::kNone || !has_condition || !ParseElse(kind, has_condition)) break;
  }
  return Finish(kind, keyword, branches.first);
}

// Moves to the keyword before the next branch's condition, or to its body. False if there is no branch.
bool Parser::ParseElse(NodeKind kind, bool& has_condition) {
  const TokenRef word = token_;
  if (!At(kIdentifier) || !word.text().starts_with("el")) return false;
  const TokenRef next = word.next();
  if (IsOneOf(word.text(), {"elif", "elsif", "elseif"}) && !next.starts_line() && StartsValue(next.kind()) &&
      !next.Is(kMinus)) {
    Report(word, [&] { return ExplainElif(word); });
    return true;
  }
  if (word.text() != "else" || StartsAssignment(word) || next.Is(kFatArrow)) {
    if (kind == NodeKind::kIf && word.text().starts_with("else")) {
      Report(word, [&] { return ExplainFalseElse(word); });
    }
    return false;
  }
  if (!Spells(next, "if") && !next.Is(kOpenBrace) && !next.starts_line() && StartsValue(next.kind()) &&
      FindOnLine(next, kOpenBrace)) {
    Report(word, [&] { return ExplainElseCondition(word); });
    return true;
  }
  Advance();
  has_condition = Spells(next, "if");
  if (has_condition && word.GapAfter() != " ") Report(word, [&] { return ExplainElseIfSpacing(word); });
  return true;
}

// A block of statements, or "{" G expr G "}". Statements in every branch of the latter are one mistake.
NodeId Parser::ParseBranchBody(NodeKind kind, bool& held_statements) {
  if (!ExpectBrace()) return NodeId::kNone;
  if (kind == NodeKind::kIfStatement) return ParseBlock(kind);
  const TokenRef opener = token_;
  if (!StartsPlainStatement(opener.next())) return ParseEnclosed(NodeKind::kBody);
  NodeId skipped = NodeId::kNone;
  if (Open()) {
    // A brace that is never closed holds nothing: the statement is the next one.
    if (opener.flaw() == Flaw::kUnpaired && IndentOf(token_) <= IndentOf(opener)) {
      ReportUnclosed(opener);
    } else if (!std::exchange(held_statements, true)) {
      Fail(token_, ExplainStatementInBody);
    }
    skipped = SkipToCloser(opener);
    Close(opener);
  }
  return Finish(NodeKind::kBody, opener, skipped);
}

}  // namespace oxbow::syntax::bloblang
