// Alloy's grammar. It has no `;`: a line break after a name, a literal or a closer ends a statement,
// inside brackets too. So whatever continues a value must be on its line: see `AtOnLine`.
#include "syntax/alloy/parser.h"
#include "syntax/alloy/precedence.h"
#include "syntax/alloy/spelling.h"
#include "syntax/limits.h"
#include "syntax/scan.h"

namespace oxbow::syntax::alloy {

using enum TokenKind;

namespace {

// Empty, or an identifier. Escapes are not decoded.
bool IsValidLabel(TokenRef label) {
  if (label.flaw() != Flaw::kNone) return false;
  const std::string_view text = Unquoted(label.text());
  if (!label.plain()) return IsIdentifier(text);
  return scan::SkipWord(text.data()) == text.data() + text.size() && !IsAsciiDigit(label.text()[1]) &&
         KindOfWord(text) == kIdentifier;
}

}  // namespace

Parsed Parser::Run() {
  Children children;
  ParseStatements({}, children);
  return FinishFile(children);
}

void Parser::ParseStatements(Body body, Children& children) {
  body.outer = std::exchange(body_, &body);
  while (true) {
    if (!At(kIdentifier) || body.ends_at_dedent) {
      if (At(kCloseBrace) && body.header && token_.flaw() == Flaw::kNone) break;
      if (EndsBody(body)) break;
    }
    const NodeId statement = ParseStatement();
    builder_.Adopt(children, statement);
    if (!token_.starts_line() && !At(kCloseBrace)) [[unlikely]] {
      builder_.Adopt(children, RecoverAfterStatement(statement));
    }
  }
  if (body.separators > 0) [[unlikely]] {
    ReportSeparators();
  }
  body_ = body.outer;
}

// statement: IDENT "=" expr | IDENT ("." IDENT)* STRING? "{" statement* "}"
NodeId Parser::ParseStatement() {
  if (lexed_.has_unpaired_brackets) [[unlikely]] {
    if (const NodeId skipped = RecoverItemsWithoutOpener(); skipped != NodeId::kNone) return skipped;
  }
  const TokenRef first = token_;
  if (!At(kIdentifier)) return RecoverStatement();
  if (IsOnLine(first.next(), kAssign)) {
    token_ = first.next().next();
    return ParseAssignedValue(NodeKind::kAttribute, first);
  }
  const TokenRef brace = SkipHeader(first);
  if (!IsOnLine(brace, kOpenBrace)) return RecoverStatement();
  if (const TokenRef label = brace.previous().If(kString)) {
    if (!IsValidLabel(label)) ReportBadLabel(label);
  }
  token_ = brace;
  if (IsString(brace.next().kind()) && RecoverObjectWithoutEquals(first)) [[unlikely]] {
    return ParseAssignedValue(NodeKind::kAttribute, first);
  }
  return ParseBlockBody(first);
}

NodeId Parser::ParseBlockBody(TokenRef header) {
  const TokenRef opener = token_;
  Children children;
  if (Open()) {
    ParseStatements({header, opener.flaw() == Flaw::kUnpaired}, children);
    Close(opener);
  }
  return Finish(NodeKind::kBlock, header, children.first);
}

NodeId Parser::ParseAssignedValue(NodeKind kind, TokenRef name) {
  if (lexed_.has_unpaired_brackets) [[unlikely]] {
    if (const NodeId skipped = RecoverValueWithoutOpener(name); skipped != NodeId::kNone)
      return Finish(kind, name, skipped);
  }
  // Most values are one literal, which need not pass through every level of the grammar.
  const bool is_lone_literal = IsLiteral(token_.kind()) && !token_.starts_line() &&
                               (token_.next().starts_line() || token_.next().Is(kComma));
  const NodeId value = is_lone_literal ? ParseSingleToken() : ParseRightSide(0);
  return Finish(kind, name, value);
}

// What follows `=` or a binary operator. It may be on the next line, unless a statement is there.
NodeId Parser::ParseRightSide(int looser_than) {
  if (token_.starts_line() && StartsStatement(token_)) [[unlikely]] {
    ReportMissingValue();
    return NodeId::kNone;
  }
  return ParseExpression(looser_than);
}

// expr: unary (BINARY_OP unary)*, with one flat node for each run of operators of one precedence.
NodeId Parser::ParseExpression(int looser_than) {
  const TokenRef first = token_;
  NodeId left = ParseUnary();
  const auto next_precedence = [this] { return token_.starts_line() ? 0 : Precedence(token_.kind()); };
  for (int precedence = 0; (precedence = next_precedence()) > looser_than;) {
    Children operands;
    builder_.Adopt(operands, left);
    while (next_precedence() == precedence) {
      Advance();
      builder_.Adopt(operands, ParseRightSide(precedence));
    }
    left = Finish(NodeKind::kBinary, first, operands.first);
  }
  return left;
}

// unary: ("-" | "!")* chain
NodeId Parser::ParseUnary() {
  if (!IsPrefixOperator(token_.kind())) [[likely]] {
    return ParseChain();
  }
  const TokenRef first = token_;
  while (IsPrefixOperator(token_.kind())) Advance();
  const NodeId operand = ParseChain();
  return Finish(NodeKind::kUnary, first, operand);
}

// chain: operand ("." IDENT | "[" expr "]" | "(" items ")")*
NodeId Parser::ParseChain() {
  const TokenRef first = token_;
  const NodeId operand = ParseOperand();
  Children children{operand, operand};
  while (!token_.starts_line()) {
    if (At(kDot)) {
      builder_.Adopt(children, ParseMember());
    } else if (At(kOpenParen)) {
      builder_.Adopt(children, ParseList(NodeKind::kCall));
    } else if (At(kOpenBracket)) {
      builder_.Adopt(children, ParseEnclosed(NodeKind::kIndex));
    } else {
      break;
    }
  }
  return children.last == operand ? operand : Finish(NodeKind::kChain, first, children.first);
}

NodeId Parser::ParseOperand() {
  if (IsLiteral(token_.kind()) || At(kIdentifier)) return ParseSingleToken();
  if (At(kOpenBracket)) return ParseList(NodeKind::kArray);
  if (At(kOpenBrace)) return ParseList(NodeKind::kObject);
  if (At(kOpenParen)) return ParseEnclosed(NodeKind::kGroup);
  return RecoverOperand();
}

NodeId Parser::ParseSingleToken() {
  const TokenRef token = token_;
  Advance();
  if (token.flaw() != Flaw::kNone) ReportMalformedString(token);
  return Finish(token.Is(kIdentifier) ? NodeKind::kName : NodeKind::kLiteral, token);
}

NodeId Parser::ParseMember() {
  const TokenRef dot = token_;
  Advance();
  if (At(kIdentifier) && !(token_.starts_line() && StartsStatement(token_))) {
    Advance();
  } else {
    ReportBadMember();
  }
  return Finish(NodeKind::kMember, dot);
}

// One expression in brackets: a group or an index.
NodeId Parser::ParseEnclosed(NodeKind kind) {
  const TokenRef opener = token_;
  Children children;
  if (Open()) {
    builder_.Adopt(children, ParseExpression());
    if (!AtOnLine(CloserOf(opener.kind())) || token_.flaw() != Flaw::kNone) {
      builder_.Adopt(children, RecoverBeforeCloser(opener, children.first));
    }
    Close(opener);
  }
  return Finish(kind, opener, children.first);
}

// An array, an object or a call's arguments: (item ("," item)* ","?)? in brackets.
NodeId Parser::ParseList(NodeKind kind) {
  const TokenRef opener = token_;
  const auto at_closer = [&] { return At(CloserOf(opener.kind())) && token_.flaw() == Flaw::kNone; };
  const auto may_end = [&] { return !StartsValue(token_.kind()) || opener.flaw() != Flaw::kNone; };
  Children children;
  if (Open()) {
    while (!at_closer() && !(may_end() && EndsList(opener))) {
      const NodeId item = kind == NodeKind::kObject ? ParseField(opener) : ParseExpression();
      builder_.Adopt(children, item);
      if (AtOnLine(kComma)) {
        Advance();
      } else if (!at_closer() || token_.starts_line()) {
        builder_.Adopt(children, RecoverAfterItem(opener, item));
      }
    }
    Close(opener);
  }
  return Finish(kind, opener, children.first);
}

// field: (IDENT | STRING | RAW_STRING) "=" expr
NodeId Parser::ParseField(TokenRef opener) {
  const TokenRef key = token_;
  if (!IsKey(key.kind()) || !IsOnLine(key.next(), kAssign)) return RecoverField(opener);
  token_ = key.next().next();
  if (key.flaw() != Flaw::kNone) ReportMalformedString(key);
  return ParseAssignedValue(NodeKind::kField, key);
}

}  // namespace oxbow::syntax::alloy
