// How the parser goes on after a mistake.
//
// Where the intent is plain (a missing space or comma) it parses on as if the text were right. Otherwise
// it skips to the next item or statement and gives the line up as lost, so that the same mistake is not
// reported again in other words.
#include "syntax/bloblang/mistakes/spacing.h"
#include "syntax/bloblang/mistakes/statements.h"
#include "syntax/bloblang/mistakes/tokens.h"
#include "syntax/bloblang/mistakes/values.h"
#include "syntax/bloblang/parser.h"
#include "syntax/mistakes/pairs.h"
#include "syntax/quotes.h"

namespace oxbow::syntax::bloblang {

using enum TokenKind;

// `opener` is none for the file.
bool Parser::EndsBlock(TokenRef opener) {
  if (At(kEndOfFile)) return true;
  if (!opener) return false;
  if (IsPairedCloser(token_)) return true;
  if (opener.flaw() != Flaw::kUnpaired) return false;
  if (IsCloser(token_.kind()) || Spells(token_, "else")) return true;
  if (Spells(token_, "map") && !StartsAssignment(token_) && StartsPlainStatement(token_)) return true;
  // With nothing indented, only the end of the file can tell.
  const TokenRef last = token_.previous();
  return token_.starts_line() && IndentOf(token_) <= IndentOf(opener) &&
         (IndentOf(last) > IndentOf(opener) || (last != opener && last.line() == opener.line()));
}

bool Parser::EndsList(TokenRef opener) {
  if (At(kEndOfFile) || IsPairedCloser(token_)) return true;
  if (opener.flaw() != Flaw::kUnpaired) return false;
  const TokenRef last = token_.previous();
  const bool expects_item = last == opener || last.Is(kComma);
  if (IsCloser(token_.kind()) || Spells(token_, "else")) return true;
  if (last == opener && At(kComma)) return true;
  if (!token_.starts_line()) return At(kOpenBrace) && !expects_item && !last.Is(kColon);
  const bool starts_field = At(kString) && token_.next().Is(kColon);
  if (StartsPlainStatement(token_) || (starts_field && !opener.Is(kOpenBrace))) return true;
  return IndentOf(token_) <= IndentOf(opener) && (!expects_item || IndentOf(last) > IndentOf(opener));
}

// For `=` and `->`. A line break on either side is another mistake.
void Parser::ExpectSpacesAround(TokenRef sign, bool before) {
  const bool tight_before = before && sign.touches_previous();
  const bool tight_after = sign.next().touches_previous();
  if (tight_before || tight_after) {
    Report(sign, [&] { return ExplainTightSign(sign, tight_before, tight_after); });
  }
}

void Parser::ExpectOnLine() {
  if (token_.starts_line()) Report(token_, [&] { return ExplainBreakBefore(token_); });
}

void Parser::ExpectNoGap() {
  if (!token_.touches_previous()) Report(token_, [&] { return ExplainGapBefore(token_, depth_ > 0); });
}

// After the header of a map, a branch or a `match`. False if no `{` follows, however far along the line.
bool Parser::ExpectBrace() {
  if (At(kOpenBrace)) return true;
  const TokenRef last = token_.previous();
  if (!token_.starts_line()) {
    Report(last, [&] { return ExplainAfterHeader(token_); });
    if (const TokenRef brace = FindOnLine(token_, kOpenBrace)) token_ = brace;
  } else {
    Report(last, [&] {
      TokenRef below = token_;
      while (!below.Is(kEndOfFile) && IndentOf(below) > IndentOf(last)) below = below.next();
      return ExplainLoneHeader(last, below.Is(kCloseBrace) && IsStrayCloser(below));
    });
  }
  LoseLineOf(last);
  return At(kOpenBrace);
}

void Parser::ReportLeading() {
  if (token_.line() <= lost_through_line_) return;
  if (!leading_) leading_ = ExplainLeading(token_);
  MoveToLineAbove(token_, leading_->fix);
}

void Parser::FlushLeading() {
  if (leading_) parsed_.diagnostics.Add(*std::exchange(leading_, std::nullopt));
}

void Parser::Fail(TokenRef anchor, Diagnostic (*explain)(TokenRef)) {
  Report(anchor, [&] { return explain(anchor); });
  LoseLineOf(anchor);
}

// Ahead of `Close`, which then finds the opener's line lost, and adds nothing.
void Parser::ReportUnclosed(TokenRef opener) {
  Report(opener, [&] { return ExplainUnclosed(opener, token_.previous()); });
  LoseLineOf(opener);
}

// The closer that ends the indented lines from the value `first` on, if nothing opened it.
TokenRef Parser::StrayCloserBelow(TokenRef first) {
  if (!first.starts_line() || !StartsValue(first.kind()) || first.line() <= lost_through_line_) return {};
  TokenRef below = first;
  while (!below.Is(kEndOfFile) && !IsCloser(below.kind()) && IndentOf(below) >= IndentOf(first))
    below = PastGroup(below);
  return IsStrayCloser(below) && IndentOf(below) < IndentOf(first) ? below : TokenRef();
}

NodeId Parser::RecoverStatement() {
  const TokenRef first = token_;
  if (parsed_.diagnostics.overflowed()) {
    GiveUp();
    return Skipped(first);
  }
  if (const TokenRef closer = StrayCloserBelow(first)) {
    Report(first, [&] { return ExplainLostOpeningLine(first, closer); });
    token_ = closer.next();
    return Skipped(first);
  }
  if (std::optional<Diagnostic> known = ExplainStatement(first)) {
    Report(first, [&] { return std::move(*known); });
    SkipGroup();
    return Skipped(first);
  }
  const NodeId value = ParseExpression();
  if (value == NodeId::kNone) {
    SkipGroup();
    return Skipped(first);
  }
  if (token_.starts_line() || IsPairedCloser(token_)) {
    Report(first, [&] { return ExplainUnassigned(first, token_.previous()); });
  }
  return value;
}

NodeId Parser::RecoverAfterStatement(TokenRef first) {
  const TokenRef found = token_;
  if (found.starts_line() || lost_through_line_ >= found.line()) return SkipStatement(first);
  if (At(kSemicolon) || (At(kComma) && (found.next().starts_line() || StartsPlainStatement(found.next())))) {
    Report(found, [&] { return ExplainSeparator(found); });
    Advance();
    return Finish(NodeKind::kError, found);
  }
  if (StartsPlainStatement(found) && !found.touches_previous()) {
    Report(found, [&] { return ExplainSharedLine(found); });
    return NodeId::kNone;
  }
  Fail(found, ExplainAfterStatement);
  return SkipStatement(first);
}

NodeId Parser::RecoverOperand() {
  const TokenRef first = token_;
  if (At(kBareText) || At(kPlaceholder) || At(kUnknown)) {
    Fail(first, ExplainForeignValue);
    Advance();
    return Skipped(first);
  }
  const bool is_first = first == first_token_;
  const TokenRef last = is_first ? first : first.previous();
  const bool blames_last =
      At(kEndOfFile) || (first.starts_line() && !IsOpener(last.kind()) && !last.Is(kComma) &&
                         (IsCloser(first.kind()) || StartsPlainStatement(first)));
  const TokenRef anchor = blames_last ? last : first;
  if (At(kEndOfFile) && ends_in_open_comment_) GiveUp();
  Report(anchor, [&] { return ExplainMissingValue(is_first ? TokenRef() : last, first); });
  LoseLineOf(anchor);
  return NodeId::kNone;
}

// The value that must follow on the same line does not. False if there is none on the next line either.
bool Parser::RecoverValueOnNextLine() {
  const TokenRef last = token_.previous();
  if (!StartsValue(token_.kind()) || StartsPlainStatement(token_) ||
      (in_cases_ && FindOnLine(token_, kFatArrow))) {
    if (At(kEndOfFile) && ends_in_open_comment_) GiveUp();
    Report(last, [&] { return ExplainMissingValue(last, token_); });
    LoseLineOf(last);
    return false;
  }
  TokenRef below = token_;
  if (last.line() > lost_through_line_) {
    while (!below.Is(kEndOfFile) && IndentOf(below) > IndentOf(last)) below = below.next();
  }
  if (!IsStrayCloser(below)) {
    Report(last, [&] { return ExplainBreakAfter(last); });
    return true;
  }
  Report(last, [&] { return ExplainMissingOpener(last, below); });
  while (token_ <= below && !IsPairedCloser(token_)) SkipGroup();
  LoseLineOf(token_.previous());
  return false;
}

NodeId Parser::RecoverAfterItem(NodeKind kind, TokenRef opener, NodeId item) {
  const TokenRef found = token_;
  const TokenRef last = found.previous();
  const bool intact = item != NodeId::kNone && lost_through_line_ < last.line();
  if (intact && At(kComma)) {
    ReportLeading();
    Advance();
    return NodeId::kNone;
  }
  if (intact) {
    Report(last, [&] { return ExplainAfterItem(kind, found); });
    if (found.starts_line() && StartsValue(found.kind()) && !StartsPlainStatement(found))
      return NodeId::kNone;
  }
  // A mistake in how an item is built is most often in every item.
  if (intact && (At(kColon) || At(kAssign) || StartsPlainStatement(found))) return SkipToCloser(opener);
  const std::uint32_t indent = IndentOf(item != NodeId::kNone ? FirstTokenOf(item) : found);
  const auto at_next_item = [&] {
    if (token_.starts_line() && IndentOf(token_) <= indent && StartsValue(token_.kind())) return true;
    return token_.previous().Is(kComma) && kind != NodeKind::kCases;
  };
  while (!EndsList(opener) && !(at_next_item() && (token_ != found || item != NodeId::kNone))) SkipGroup();
  return Skipped(found);
}

// The rest of the line, the lines indented below it, and what closes or continues them.
NodeId Parser::SkipStatement(TokenRef first) {
  const TokenRef start = token_;
  const std::uint32_t indent = IndentOf(first);
  const auto continues = [&] {
    if (At(kEndOfFile) || (IsPairedCloser(token_) && depth_ > 0)) return false;
    if (!token_.starts_line() || IndentOf(token_) > indent) return true;
    if (IndentOf(token_) < indent || StartsPlainStatement(token_)) return false;
    return IsStrayCloser(token_) || At(kDot) || At(kOpenBrace) || token_.previous().Is(kComma) ||
           IsOneOf(token_.text(), {"else", "elif", "end", "endif", "fi", "done"});
  };
  while (continues()) SkipGroup();
  return Skipped(start);
}

NodeId Parser::SkipToCloser(TokenRef opener) {
  const TokenRef start = token_;
  while (!EndsList(opener)) SkipGroup();
  if (IsCloser(token_.kind())) LoseLineOf(token_);
  return Skipped(start);
}

}  // namespace oxbow::syntax::bloblang
