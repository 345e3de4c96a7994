// How the parser goes on after a mistake.
//
// Where the intent is plain (`:` for `=`, a missing comma) it parses on as if the text were right.
// Otherwise it skips to the next item or statement and gives the line up as lost, so that the same
// mistake is not reported again in other words.
#include <algorithm>

#include "syntax/alloy/mistakes/literals.h"
#include "syntax/alloy/mistakes/names.h"
#include "syntax/alloy/mistakes/statements.h"
#include "syntax/alloy/mistakes/values.h"
#include "syntax/alloy/parser.h"
#include "syntax/brackets.h"
#include "syntax/compose.h"
#include "syntax/limits.h"
#include "syntax/mistakes/escapes.h"
#include "syntax/mistakes/pairs.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

bool IsAssignmentSign(TokenKind kind) { return kind == kAssign || kind == kColon || kind == kEqual; }

// The first token after `first` that is not part of a name, however badly spelt, or that starts a line.
TokenRef EndOfName(TokenRef first) {
  TokenRef token = first.next();
  while (!token.starts_line() && !IsAssignmentSign(token.kind()) && !IsOpener(token.kind()) &&
         !IsCloser(token.kind()) && !token.Is(kComma) && !token.Is(kSemicolon)) {
    token = token.next();
  }
  return token;
}

// Whether the lines after `brace` read as statements rather than as fields with commas.
bool OpensStatements(TokenRef brace) {
  const TokenRef first = brace.next();
  return first.starts_line() && first.Is(kIdentifier) && !LastOnLine(first).Is(kComma);
}

// The block's brace, if the line from `rest` on is the end of the header above it.
TokenRef BraceOfBrokenHeader(TokenRef rest) {
  if (!rest.previous().Is(kIdentifier)) return {};
  const bool is_part = rest.Is(kDot) && IsOnLine(rest.next(), kIdentifier);
  if (!is_part && !rest.Is(kString)) return {};
  const TokenRef brace = is_part ? SkipHeader(rest.next()) : rest.next();
  return IsOnLine(brace, kOpenBrace) ? brace : TokenRef();
}

}  // namespace

bool Parser::EndsBody(const Body& body) {
  if (At(kEndOfFile)) return true;
  if (!body.ends_at_dedent) return false;
  // With nothing indented, only the end of the file can tell.
  const bool indented =
      IndentOf(token_.previous()) > IndentOf(body.header) || token_.previous().line() == body.header.line();
  if (IsStrayCloser(token_)) return IndentOf(token_) <= IndentOf(body.header);
  return token_.starts_line() && IndentOf(token_) <= IndentOf(body.header) && indented;
}

bool Parser::EndsList(TokenRef opener) {
  if (At(kEndOfFile) || IsPairedCloser(token_)) return true;
  if (opener.flaw() != Flaw::kUnpaired) return false;
  if (IsCloser(token_.kind()) || (opener.Is(kOpenBrace) && At(kOpenBrace))) return true;
  if (!token_.starts_line() || IndentOf(token_) > IndentOf(opener)) return false;
  const TokenRef last = token_.previous();
  const bool expects_item = last == opener || last.Is(kComma);
  return !expects_item || IndentOf(last) > IndentOf(opener) ||
         (StartsStatement(token_) && !LastOnLine(token_).Is(kComma));
}

NodeId Parser::RecoverStatement() {
  const TokenRef first = token_;
  if (lost_through_line_ == kEveryLine && parsed_.diagnostics.overflowed()) {
    GiveUp();
    return Skipped(first);
  }
  if (IsCloser(first.kind())) {
    Report(first, [&] { return ExplainStrayCloser(first); });
    Advance();
    return Skipped(first);
  }
  const TokenRef pivot = EndOfName(first);
  const bool named = IsKey(first.kind()) || IsLiteral(first.kind()) || first.Is(kBareText);
  if (named && IsOnLine(pivot, kOpenBrace)) {
    Report(first, [&] { return ExplainHeader(first, pivot); });
    token_ = pivot;
    return ParseBlockBody(first);
  }
  if (named && !pivot.starts_line() && IsAssignmentSign(pivot.kind())) return RecoverAssignment(first, pivot);
  if (first.Is(kIdentifier) && pivot.starts_line() && SkipHeader(first) == pivot) {
    return RecoverLoneHeader(first, pivot);
  }
  Report(first, [&] { return ExplainStatement(first, first != first_token_); });
  return SkipStatement(first);
}

NodeId Parser::RecoverAssignment(TokenRef first, TokenRef sign) {
  if (sign.Is(kColon) && IntroducesYaml(sign)) {
    Report(first, [&] { return ExplainForeignKeyword(first).value_or(ExplainYamlNesting(first, sign)); });
    return SkipStatement(first);
  }
  const TokenRef value = IsOnLine(sign.next(), kAssign) ? sign.next().next() : sign.next();
  const bool is_block = IsOnLine(value, kOpenBrace) && OpensStatements(value);
  Report(first, [&] { return ExplainAssignment(first, sign, is_block); });
  token_ = value;
  if (is_block) return ParseBlockBody(first);
  if (sign != first.next() || first.Is(kBareText)) LoseLineOf(sign);
  return ParseAssignedValue(NodeKind::kAttribute, first);
}

// `name "label"` and then the end of the line.
NodeId Parser::RecoverLoneHeader(TokenRef first, TokenRef after) {
  token_ = after;
  if (At(kOpenBrace)) {
    Report(first, [&] { return ExplainBraceOnNextLine(after); });
    return ParseBlockBody(first);
  }
  if (const TokenRef brace = BraceOfBrokenHeader(after)) {
    Report(first, [&] { return ExplainBrokenHeader(after); });
    token_ = brace;
    return ParseBlockBody(first);
  }
  if (At(kAssign)) {
    Report(first, [&] { return ExplainLeadingOperator(after); });
    Advance();
    return ParseAssignedValue(NodeKind::kAttribute, first);
  }
  const bool has_body = (At(kIdentifier) && IndentOf(after) > IndentOf(first)) || IsStrayCloser(after);
  if (!has_body || depth_ == kMaxNesting) {
    Report(first, [&] { return ExplainStatement(first, first != first_token_); });
    return Skipped(first);
  }
  Children children;
  ++depth_;
  ParseStatements({first, true}, children);
  --depth_;
  const bool closed = At(kCloseBrace) && IsStrayCloser(token_);
  if (closed) Advance();
  if (lost_through_line_ != kEveryLine)
    parsed_.diagnostics.Add(ExplainMissingBrace(after.previous(), closed));
  return Finish(NodeKind::kBlock, first, children.first);
}

// `name =`, lines indented below it, and then a closer that nothing opened.
NodeId Parser::RecoverValueWithoutOpener(TokenRef name) {
  const TokenRef first = token_;
  const TokenRef line_end = first.starts_line()     ? first.previous()
                            : first.Is(kIdentifier) ? SkipDottedName(first).previous()
                                                    : name;
  if (line_end == name || !line_end.next().starts_line()) return NodeId::kNone;
  TokenRef closer = line_end.next();
  while (!closer.Is(kEndOfFile) && IndentOf(closer) > IndentOf(name)) closer = closer.next();
  if (closer == line_end.next() || !IsStrayCloser(closer) || IndentOf(closer) != IndentOf(name))
    return NodeId::kNone;
  while (token_ < closer && !IsPairedCloser(token_)) SkipGroup();
  if (token_ != closer) {
    token_ = first;
    return NodeId::kNone;
  }
  Report(line_end, [&] { return ExplainMissingOpener(line_end, closer); });
  Advance();
  return Skipped(first);
}

// Lines that end in commas, and then a closer that nothing opened: the line above them was lost.
NodeId Parser::RecoverItemsWithoutOpener() {
  const TokenRef first = token_;
  // Only the first of such lines is tried, so that none is read twice.
  if (first == first_token_ || !first.starts_line() || first.previous().Is(kComma) ||
      !StartsValue(first.kind()))
    return NodeId::kNone;
  TokenRef closer = first;
  do {
    // A block's header cannot be an item.
    if (closer.starts_line() && StartsStatement(closer) && !closer.next().Is(kAssign)) return NodeId::kNone;
    closer = PastGroup(closer);
  } while (!closer.Is(kEndOfFile) && !IsCloser(closer.kind()) &&
           (!closer.starts_line() || closer.previous().Is(kComma)));
  if (!IsStrayCloser(closer) || !closer.previous().Is(kComma) || IndentOf(closer) >= IndentOf(first))
    return NodeId::kNone;
  Report(first, [&] { return ExplainItemsWithoutOpener(first, closer); });
  token_ = closer.next();
  return Skipped(first);
}

NodeId Parser::RecoverAfterStatement(NodeId statement) {
  const TokenRef first = token_;
  const bool separator = At(kComma) || At(kSemicolon);
  const TokenRef next = separator ? first.next() : first;
  const bool then_statement = StartsStatement(next) && (next.Is(kIdentifier) || At(kComma));
  // In `x = "a",⏎"b",⏎]` the comma is right, and the `[` is missing.
  const bool then_item =
      At(kComma) && !StartsStatement(next) && (StartsValue(next.kind()) || IsStrayCloser(next));
  if (separator && !then_item && (next.starts_line() || next.Is(kCloseBrace) || then_statement))
    return RecoverSeparator();
  if (then_statement && !first.touches_previous()) {
    Report(first, [&] { return ExplainSharedLine(first); });
    return NodeId::kNone;
  }
  const NodeId value = builder_[statement].first_child;
  const bool has_value = builder_[statement].kind == NodeKind::kAttribute && value != NodeId::kNone;
  Report(first, [&] {
    return has_value ? ExplainAfterAttribute(FirstTokenOf(value), first) : ExplainAfterBlock(first);
  });
  return SkipStatement(FirstTokenOf(statement));
}

NodeId Parser::RecoverOperand() {
  const TokenRef first = token_;
  const bool is_text = At(kBareText) || At(kPlaceholder) || At(kUnknown);
  if (!is_text) {
    ReportMissingValue();
    return At(kGreater) && IsYamlBlockScalar(first) ? SkipStatement(first) : NodeId::kNone;
  }
  Report(first, [&] { return ExplainForeignValue(first); });
  Advance();
  const bool value_ends = token_.starts_line() || At(kComma) || IsCloser(token_.kind());
  if (first.Is(kBareText) && value_ends) return Finish(NodeKind::kError, first);
  if (IsYamlBlockScalar(first)) {
    token_ = first;
    return SkipStatement(first);
  }
  return Skipped(first);
}

void Parser::ReportMissingValue() {
  const TokenRef last = token_.previous();
  const TokenRef anchor = token_.starts_line() && !IsOpener(last.kind()) && !last.Is(kComma) ? last : token_;
  if (At(kEndOfFile) && ends_in_open_comment_) lost_through_line_ = kEveryLine;
  Report(anchor.Is(kEndOfFile) ? last : anchor, [&] { return ExplainMissingValue(token_); });
  LoseLineOf(anchor);
}

void Parser::ReportBadMember() {
  const TokenRef dot = token_.previous();
  Report(dot, [&] { return ExplainMember(dot); });
  LoseLineOf(dot);
}

void Parser::ReportBadLabel(TokenRef label) {
  Report(label, [&] { return ExplainLabel(label, source_.text()); });
}

void Parser::ReportMalformedString(TokenRef string) {
  if (collect_repairs_ && IsClosedString(string) && RepairApostrophes(string, parsed_.repairs)) return;
  Report(string, [&] { return ExplainString(string); });
  // Where a string of several lines was meant to end, and so what is code, cannot be known.
  if (string.text() == "\"") lost_through_line_ = kEveryLine;
}

NodeId Parser::RecoverField(TokenRef opener) {
  const TokenRef first = token_;
  const bool named = !IsOpener(first.kind()) && !IsAssignmentSign(first.kind()) && !At(kComma);
  const TokenRef sign = EndOfName(first);
  if (named && !sign.starts_line() && IsAssignmentSign(sign.kind())) {
    Report(first, [&] { return ExplainKey(first, sign); });
    if (LastTouching(first, sign.previous()) != sign.previous()) LoseLineOf(sign);
    token_ = IsOnLine(sign.next(), kAssign) ? sign.next().next() : sign.next();
    return ParseAssignedValue(NodeKind::kField, first);
  }
  Report(first, [&] { return ExplainNotAField(opener, first); });
  // If the first item is no field, or one is a block, the braces were not meant as an object.
  const bool not_an_object = (first == opener.next() && !At(kComma)) || StartsStatement(first);
  if (not_an_object && opener.flaw() == Flaw::kNone) return SkipToCloser(opener);
  return SkipItem(opener);
}

NodeId Parser::RecoverAfterItem(TokenRef opener, NodeId item) {
  const TokenRef first = token_;
  const TokenRef last = first.previous();
  if (EndsList(opener)) {
    if (!At(CloserOf(opener.kind())) || opener.flaw() != Flaw::kNone) return NodeId::kNone;
    if (collect_repairs_) {
      parsed_.repairs.push_back(TextEdit::Insert(last.end(), ","));
    } else {
      Report(last, [&] { return ExplainMissingComma(opener, first); });
    }
    return NodeId::kNone;
  }
  if (item == NodeId::kNone) return At(kComma) ? (Advance(), Skipped(first)) : SkipItem(opener);
  if (At(kComma) || At(kSemicolon)) {
    Report(last, [&] { return ExplainItemSeparator(first); });
    Advance();
    return NodeId::kNone;
  }
  if (OnlyLacksComma(opener, first)) {
    Report(last, [&] { return ExplainMissingComma(opener, first); });
    return NodeId::kNone;
  }
  const NodeId value = builder_[item].kind == NodeKind::kField ? builder_[item].first_child : item;
  Report(last, [&] {
    return ExplainAfterItem(opener, FirstTokenOf(value == NodeId::kNone ? item : value), first);
  });
  // `[a = 1, b = 2]` is one mistake.
  if (At(kAssign) && !opener.Is(kOpenBrace) && opener.flaw() == Flaw::kNone) return SkipToCloser(opener);
  return SkipItem(opener);
}

NodeId Parser::RecoverBeforeCloser(TokenRef opener, NodeId content) {
  const bool closed = At(CloserOf(opener.kind())) && opener.flaw() == Flaw::kNone;
  if (EndsList(opener) && !closed) return NodeId::kNone;
  if (content != NodeId::kNone) {
    Report(token_.previous(), [&] { return ExplainBeforeCloser(opener, FirstTokenOf(content), token_); });
  }
  return SkipToCloser(opener);
}

// The rest of the line, the lines indented below it, and a closer for them that has no opener.
NodeId Parser::SkipStatement(TokenRef first) {
  const TokenRef start = token_;
  const std::uint32_t indent = IndentOf(first);
  const auto continues = [&] {
    if (At(kEndOfFile) || IsPairedCloser(token_)) return false;
    if (!token_.starts_line() || (token_.previous().text() == "\\" && !StartsStatement(token_))) return true;
    if (At(kMinus) || IsStrayCloser(token_)) return IndentOf(token_) >= indent;
    const bool same_kind_of_junk = !IsKey(token_.kind()) && token_.kind() == first.kind();
    const bool lacks_opener = token_.previous().Is(kComma) && !StartsStatement(token_);
    return IndentOf(token_) > indent || same_kind_of_junk || lacks_opener;
  };
  do {
    SkipGroup();
  } while (continues());
  return Skipped(start);
}

// Through the next comma, or up to the next line that may start an item.
NodeId Parser::SkipItem(TokenRef opener) {
  const TokenRef start = token_;
  do {
    SkipGroup();
  } while (!token_.previous().Is(kComma) && !EndsList(opener) &&
           !(token_.starts_line() && StartsValue(token_.kind())));
  return Skipped(start);
}

NodeId Parser::SkipToCloser(TokenRef opener) {
  const TokenRef start = token_;
  while (!EndsList(opener)) SkipGroup();
  return Skipped(start);
}

}  // namespace oxbow::syntax::alloy
