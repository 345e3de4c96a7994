// How the parser goes on after a mistake.
//
// Where the intent is plain (`:` for `=`, a missing comma) it parses on as if the text were right.
// Otherwise it skips to the next item or statement and gives the line up as lost, so that the same
// mistake is not reported again in other words.
#include <algorithm>
#include <limits>

#include "syntax/alloy/brackets.h"
#include "syntax/alloy/mistakes/escapes.h"
#include "syntax/alloy/mistakes/literals.h"
#include "syntax/alloy/mistakes/names.h"
#include "syntax/alloy/mistakes/pairs.h"
#include "syntax/alloy/mistakes/statements.h"
#include "syntax/alloy/mistakes/trivia.h"
#include "syntax/alloy/mistakes/values.h"
#include "syntax/alloy/parser.h"
#include "syntax/compose.h"
#include "syntax/limits.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

constexpr std::uint32_t kEveryLine = std::numeric_limits<std::uint32_t>::max();

bool IsPairedCloser(TokenRef token) { return IsCloser(token.kind()) && token.flaw() == Flaw::kNone; }
bool IsStrayCloser(TokenRef token) { return IsCloser(token.kind()) && token.flaw() == Flaw::kUnpaired; }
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

}  // namespace

template <typename Explain>
void Parser::Report(TokenRef anchor, Explain explain) {
  if (anchor.line() <= lost_through_line_) return;
  // A string that lost a quote scrambles its whole line, and is the better thing to say.
  std::optional<Diagnostic> quoting = ExplainQuotingOnLine(anchor);
  if (quoting) LoseLineOf(LastOnLine(anchor));
  parsed_.diagnostics.Add(quoting ? std::move(*quoting) : explain());
  if (parsed_.diagnostics.overflowed()) lost_through_line_ = kEveryLine;
}

void Parser::LoseLineOf(TokenRef token) {
  if (token.end_line() <= lost_through_line_) return;
  lost_through_line_ = token.end_line();
  lost_lines_.push_back(lost_through_line_);
}

std::uint32_t Parser::IndentOf(TokenRef token) {
  if (indents_.empty()) indents_ = MeasureIndents(source_.text(), lexed_.tokens);
  return indents_[static_cast<std::size_t>(IdOf(token))];
}

bool Parser::EndsBody(Body body) {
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

// `labels { "a" = 1 }`: quoted keys can only be an object's.
bool Parser::RecoverObjectWithoutEquals(TokenRef header) {
  const TokenRef key = token_.next();
  const bool has_commas = !key.starts_line() || LastOnLine(key).Is(kComma);
  if (header.next() != token_ || !IsOnLine(key.next(), kAssign) || !has_commas) return false;
  Report(header, [&] { return ExplainMissingEquals(header); });
  return true;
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

NodeId Parser::RecoverAfterStatement(NodeId statement) {
  const TokenRef first = token_;
  const bool separator = At(kComma) || At(kSemicolon);
  const TokenRef next = separator ? first.next() : first;
  const bool then_statement = StartsStatement(next) && next.Is(kIdentifier);
  // In `x = "a",⏎"b",⏎]` the comma is right, and the `[` is missing.
  const bool then_item =
      At(kComma) && !StartsStatement(next) && (StartsValue(next.kind()) || IsStrayCloser(next));
  if (separator && !then_item && (next.starts_line() || next.Is(kCloseBrace) || then_statement)) {
    Report(first, [&] { return ExplainSeparator(first); });
    Advance();
    return Finish(NodeKind::kError, first);
  }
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
  if (At(kEndOfFile) && EndsInUnclosedComment(source_, lexed_)) lost_through_line_ = kEveryLine;
  Report(anchor.Is(kEndOfFile) ? last : anchor, [&] { return ExplainMissingValue(token_); });
  LoseLineOf(anchor);
}

void Parser::ReportBadMember() {
  const TokenRef dot = token_.previous();
  Report(dot, [&] { return ExplainMember(dot); });
  LoseLineOf(dot);
}

void Parser::ReportBadLabel(TokenRef label) {
  Report(label, [&] { return ExplainLabel(label); });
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

void Parser::RecoverCloser(TokenRef opener) {
  const TokenRef found = token_;
  const TokenRef last = found.previous();
  if (found == swapped_closer_) {
    Advance();
    return;
  }
  const bool swapped = IsPairedCloser(found) && opener.flaw() == Flaw::kNone &&
                       found.next().Is(CloserOf(opener.kind())) && IsPairedCloser(found.next());
  const bool mistyped = swapped || IsStrayCloser(found);
  // The closer may have been lost with a line, in a string that does not end, or in such a comment.
  const bool echo = lost_through_line_ == kEveryLine ||
                    std::ranges::binary_search(lost_lines_, opener.line()) ||
                    (lost_through_line_ >= last.line() && !last.Is(kCloseBrace) && !opener.Is(kOpenBrace)) ||
                    (At(kEndOfFile) && EndsInUnclosedComment(source_, lexed_));
  if (!echo) {
    parsed_.diagnostics.Add(swapped    ? ExplainSwappedClosers(found)
                            : mistyped ? ExplainWrongCloser(opener, found)
                                       : ExplainUnclosed(opener, last));
    if (parsed_.diagnostics.overflowed()) lost_through_line_ = kEveryLine;
  }
  if (swapped) swapped_closer_ = found.next();
  if (mistyped) Advance();
  LoseLineOf(token_.previous());
}

void Parser::RefuseNesting() {
  if (!parsed_.diagnostics.overflowed()) {
    parsed_.diagnostics.Add(
        Diagnostic(Code::kNestingLimit, token_.range(),
                   Compose("brackets nest more than {} deep", kMaxNesting))
            .Help("oxbow reads no deeper; move the inner part into a value or a module of its own"));
  }
  GiveUp();
}

void Parser::GiveUp() {
  lost_through_line_ = kEveryLine;
  token_ = {source_.data(), lexed_.tokens.end() - 1};
}

// Passes one token or, from an opener, everything through its closer.
void Parser::SkipGroup() {
  std::size_t depth = 0;
  do {
    if (IsOpener(token_.kind()) && token_.flaw() == Flaw::kNone) ++depth;
    if (IsPairedCloser(token_) && depth > 0) --depth;
    Advance();
  } while (depth > 0 && !At(kEndOfFile));
}

NodeId Parser::Skipped(TokenRef first) {
  if (token_ == first) return NodeId::kNone;
  LoseLineOf(first);
  LoseLineOf(token_.previous());
  return Finish(NodeKind::kError, first);
}

// The rest of the line, the lines indented below it, and a closer for them that has no opener.
NodeId Parser::SkipStatement(TokenRef first) {
  const TokenRef start = token_;
  const std::uint32_t indent = IndentOf(first);
  const auto continues = [&] {
    if (At(kEndOfFile) || IsPairedCloser(token_)) return false;
    if (!token_.starts_line()) return true;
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
