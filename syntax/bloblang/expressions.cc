// Bloblang's expressions. In the rules, `s` is any blanks, `S` is one or more, and `G` is any gap, or none.
#include <utility>

#include "syntax/bloblang/mistakes/operators.h"
#include "syntax/bloblang/mistakes/spacing.h"
#include "syntax/bloblang/mistakes/statements.h"
#include "syntax/bloblang/mistakes/tokens.h"
#include "syntax/bloblang/mistakes/values.h"
#include "syntax/bloblang/parser.h"
#include "syntax/bloblang/precedence.h"
#include "syntax/bloblang/spelling.h"

namespace oxbow::syntax::bloblang {

using enum TokenKind;

// expr: unary (s BINARY_OP G unary)*, with one flat node for each run of operators of one precedence.
NodeId Parser::ParseExpression(int looser_than) {
  const TokenRef first = token_;
  NodeId left = ParseUnary();
  for (int precedence = 0; left != NodeId::kNone && (precedence = PrecedenceHere()) > looser_than;) {
    Children operands;
    builder_.Adopt(operands, left);
    while (PrecedenceHere() == precedence) {
      if (token_.starts_line()) ReportLeading();
      Advance();
      builder_.Adopt(operands, ParseExpression(precedence));
    }
    left = Finish(NodeKind::kBinary, first, operands.first);
  }
  return left;
}

int Parser::PrecedenceHere() const {
  if (!IsBinaryOperator(token_.kind())) return 0;
  const TokenRef next = token_.next();
  if (At(kMinus) && token_.starts_line() && (in_cases_ || next.touches_previous())) return 0;
  return IsForeignOperator(token_) ? 0 : Precedence(token_.kind());
}

// Passes `=`, `->`, `=>` or an argument's `:`, and reads the value, which must start on that line.
NodeId Parser::ParseAfterSign() {
  ExpectOnLine();
  Advance();
  return token_.starts_line() && !RecoverValueOnNextLine() ? NodeId::kNone : ParseExpression();
}

// Passes `if` or `match`, and reads what follows up to the `{`.
NodeId Parser::ParseHeader() {
  const TokenRef keyword = token_;
  if (!Open()) return NodeId::kNone;
  if (token_.touches_previous()) Report(keyword, [&] { return ExplainKeywordSpacing(keyword); });
  const bool is_match = keyword.text() == "match";
  NodeId header = NodeId::kNone;
  if (At(kOpenBrace) && !OpensSubject(token_)) {
    if (!is_match) Fail(keyword, ExplainMissingCondition);
  } else if (!token_.starts_line() || RecoverValueOnNextLine()) {
    const bool in_cases = std::exchange(in_cases_, false);
    header = ParseExpression();
    in_cases_ = in_cases;
  }
  --depth_;
  return header;
}

// unary: ("-" G)? ("!" s)? chain
NodeId Parser::ParseUnary() {
  const TokenRef first = token_;
  if (At(kMinus)) Advance();
  if (At(kNot)) {
    Advance();
    if (token_.starts_line() && !RecoverValueOnNextLine()) return Finish(NodeKind::kUnary, first);
  }
  if (token_ == first) return ParseChain(false);
  while (At(kNot) || (At(kMinus) && !(IsNumber(token_.next().kind()) && token_.next().touches_previous()))) {
    Fail(token_, ExplainRepeatedPrefix);
    Advance();
  }
  const NodeId operand = ParseChain(true);
  return Finish(NodeKind::kUnary, first, operand);
}

// chain: operand ("." G suffix | subscript)*
NodeId Parser::ParseChain(bool after_prefix) {
  const TokenRef first = token_;
  const NodeId operand = ParseOperand(after_prefix);
  Children children{operand, operand};
  while (operand != NodeId::kNone) {
    if (At(kDot) && !(token_.starts_line() && FindOnLine(token_, kAssign))) {
      builder_.Adopt(children, ParseSuffix());
    } else if (has_subscripts_ && At(kOpenBracket) && token_.touches_previous()) {
      builder_.Adopt(children, ParseSubscript());
    } else {
      break;
    }
  }
  return children.last == operand ? operand : Finish(NodeKind::kChain, first, children.first);
}

NodeId Parser::ParseOperand(bool after_prefix) {
  if (token_.starts_line() && token_ != first_token_ && !IsOpener(token_.previous().kind()) &&
      !token_.previous().Is(kComma) && !in_cases_ && StartsPlainStatement(token_)) {
    return RecoverOperand();
  }
  if (IsWord(token_.kind()) && token_.next().Is(kArrow) && !StartsIf(token_) && !StartsMatch(token_)) {
    return ParseLambda();
  }
  if (At(kIdentifier)) return ParseWord();
  if (IsLiteral(token_.kind()) || (after_prefix && At(kMinus))) return ParseLiteral();
  if (At(kOpenBracket)) return ParseList(NodeKind::kArray);
  if (At(kOpenBrace)) return ParseList(NodeKind::kObject);
  if (At(kOpenParen)) return ParseEnclosed(NodeKind::kGroup);
  return At(kDollar) || At(kAt) ? ParseSigil() : RecoverOperand();
}

NodeId Parser::ParseWord() {
  const TokenRef word = token_;
  if (StartsIf(word)) return ParseIf(NodeKind::kIf);
  if (StartsMatch(word)) return ParseMatch();
  if (StartsLikeLiteral(word.text())) Fail(word, ExplainLiteralPrefix);
  const TokenRef next = word.next();
  if (IsOnLine(next, kOpenParen) && (next.touches_previous() || !IsForeignWord(word))) {
    return ParseCall(NodeKind::kFunction, word);
  }
  Take();
  return Finish(NodeKind::kName, word);
}

NodeId Parser::ParseLiteral() {
  const TokenRef first = token_;
  if (At(kMinus)) Advance();
  if (IsNumber(token_.kind()) && !FitsNumber(token_)) Fail(token_, ExplainLargeNumber);
  Take();
  return Finish(NodeKind::kLiteral, first);
}

// "$" WORD | "@" name?
NodeId Parser::ParseSigil() {
  const TokenRef sigil = token_;
  Advance();
  const bool is_variable = sigil.Is(kDollar);
  if (!token_.starts_line() && (At(kIdentifier) || (At(kString) && !is_variable))) {
    ExpectNoGap();
    Take();
  } else if (is_variable) {
    Fail(sigil, ExplainLoneDollar);
  }
  return Finish(is_variable ? NodeKind::kVariable : NodeKind::kMetadata, sigil);
}

// WORD S "->" S expr
NodeId Parser::ParseLambda() {
  const TokenRef parameter = token_;
  if (parameter.flaw() != Flaw::kNone) Fail(parameter, ExplainMalformed);
  NodeId body = NodeId::kNone;
  if (Open()) {
    ExpectSpacesAround(token_, true);
    body = ParseAfterSign();
    --depth_;
  }
  return Finish(NodeKind::kLambda, parameter, body);
}

// "match" S expr? G "{" cases "}"
NodeId Parser::ParseMatch() {
  const TokenRef keyword = token_;
  Children children;
  builder_.Adopt(children, ParseHeader());
  if (ExpectBrace()) builder_.Adopt(children, ParseList(NodeKind::kCases));
  return Finish(NodeKind::kMatch, keyword, children.first);
}

// suffix: "(" G expr G ")" | WORD arguments | name
NodeId Parser::ParseSuffix() {
  const TokenRef dot = token_;
  dot.starts_line() ? ReportLeading() : ExpectNoGap();
  Advance();
  if (At(kOpenParen)) {
    const NodeId group = ParseEnclosed(NodeKind::kGroup);
    return Finish(NodeKind::kContext, dot, group);
  }
  if (At(kIdentifier) && IsOnLine(token_.next(), kOpenParen)) return ParseCall(NodeKind::kMethod, dot);
  if (IsSegment(token_.kind()) && !(token_.starts_line() && StartsPlainStatement(token_))) {
    Take();
  } else {
    Fail(dot, ExplainLoneDot);
  }
  return Finish(NodeKind::kMember, dot);
}

// subscript: "[" G (expr | expr? G ":" G expr? (G ":" G expr?)?) G "]"
NodeId Parser::ParseSubscript() {
  const TokenRef opener = token_;
  Children children;
  if (Open()) {
    const bool in_cases = std::exchange(in_cases_, false);
    if (!At(kColon)) builder_.Adopt(children, ParseExpression());
    for (int colons = 0; colons < 2 && At(kColon); ++colons) {
      Advance();
      if (!At(kColon) && !EndsList(opener)) builder_.Adopt(children, ParseExpression());
    }
    in_cases_ = in_cases;
    if (!EndsList(opener)) {
      Report(token_.previous(), [&] { return ExplainAfterSubscript(token_); });
      builder_.Adopt(children, SkipToCloser(opener));
    }
    Close(opener);
  }
  return Finish(NodeKind::kIndex, opener, children.first);
}

NodeId Parser::ParseCall(NodeKind kind, TokenRef first) {
  if (!IsLowerCaseName(token_.text())) Report(token_, [&] { return ExplainCapitals(token_); });
  Advance();
  ExpectNoGap();
  const NodeId arguments = ParseList(NodeKind::kCall);
  return Finish(kind, first, arguments);
}

// One expression in brackets: a group, or the body of an `if`.
NodeId Parser::ParseEnclosed(NodeKind kind) {
  const TokenRef opener = token_;
  Children children;
  if (Open()) {
    const bool in_cases = std::exchange(in_cases_, false);
    builder_.Adopt(children, ParseExpression());
    in_cases_ = in_cases;
    if (!EndsList(opener)) {
      if (children.first != NodeId::kNone) {
        Report(token_.previous(), [&] { return ExplainAfterItem(kind, token_); });
      }
      builder_.Adopt(children, SkipToCloser(opener));
    }
    Close(opener);
  }
  return Finish(kind, opener, children.first);
}

// G (item (s "," G item)* (s ",")?)? G in brackets. Between cases, a line break does for the comma.
NodeId Parser::ParseList(NodeKind kind) {
  const TokenRef opener = token_;
  Children children;
  if (Open()) {
    const bool in_cases = std::exchange(in_cases_, kind == NodeKind::kCases);
    while (!EndsList(opener)) {
      const NodeId item = ParseItem(kind, opener);
      builder_.Adopt(children, item);
      const bool ends_case = in_cases_ && item != NodeId::kNone && token_.starts_line() && !At(kComma);
      if (AtOnLine(kComma)) {
        Advance();
      } else if (!ends_case && !EndsList(opener)) {
        builder_.Adopt(children, RecoverAfterItem(kind, opener, item));
      }
    }
    in_cases_ = in_cases;
    Close(opener);
  }
  return Finish(kind, opener, children.first);
}

NodeId Parser::ParseItem(NodeKind kind, TokenRef opener) {
  if (kind == NodeKind::kCall) return ParseArgument();
  if (kind == NodeKind::kObject) return ParseField(opener);
  return kind == NodeKind::kCases ? ParseCase() : ParseExpression();
}

// argument: WORD ":" s expr | expr
NodeId Parser::ParseArgument() {
  const TokenRef name = token_;
  if (!IsWord(name.kind()) || !IsOnLine(name.next(), kColon)) return ParseExpression();
  if (!IsLowerCaseName(name.text())) Report(name, [&] { return ExplainCapitals(name); });
  Advance();
  ExpectNoGap();
  const NodeId value = ParseAfterSign();
  return Finish(NodeKind::kNamedArgument, name, value);
}

// field: (STRING | expr) s ":" G expr
NodeId Parser::ParseField(TokenRef opener) {
  const TokenRef first = token_;
  if (StartsPlainStatement(first)) {
    Fail(first, ExplainStatementInObject);
    return SkipToCloser(opener);
  }
  Children children;
  builder_.Adopt(children, ParseExpression());
  if (children.first == NodeId::kNone) return NodeId::kNone;
  if (!At(kColon)) {
    // A brace that is never closed may have been meant for no object at all.
    const bool blames_brace = opener.flaw() == Flaw::kUnpaired && first == opener.next() && EndsList(opener);
    blames_brace ? ReportUnclosed(opener) : Report(first, [&] { return ExplainMissingColon(first, token_); });
  }
  if (!At(kColon) && !(first.Is(kString) && (AtOnLine(kAssign) || AtOnLine(kFatArrow)))) {
    builder_.Adopt(children, SkipToCloser(opener));
    return Finish(NodeKind::kField, first, children.first);
  }
  if (IsString(first.kind()) && (first.Is(kRawString) || first.next() != token_)) {
    Report(first, [&] { return ExplainComputedKey(first, token_.previous()); });
  }
  if (token_.starts_line()) ReportLeading();
  Advance();
  builder_.Adopt(children, ParseExpression());
  return Finish(NodeKind::kField, first, children.first);
}

// case: expr s "=>" s expr
NodeId Parser::ParseCase() {
  const TokenRef first = token_;
  Children children;
  builder_.Adopt(children, ParseExpression());
  if (children.first == NodeId::kNone) return NodeId::kNone;
  if (At(kFatArrow)) {
    builder_.Adopt(children, ParseAfterSign());
  } else {
    Report(first, [&] { return ExplainMissingArrow(first, token_); });
    LoseLineOf(token_.previous());
  }
  return Finish(NodeKind::kCase, first, children.first);
}

void Parser::Take() {
  if (token_.flaw() != Flaw::kNone) [[unlikely]] {
    Report(token_, [&] { return ExplainMalformed(token_); });
    if (At(kRawString)) lost_through_line_ = kEveryLine;  // It took the rest of the file, closers and all.
  }
  Advance();
}

}  // namespace oxbow::syntax::bloblang
