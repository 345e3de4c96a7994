#include "syntax/parser_core.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/mistakes/pairs.h"
#include "syntax/mistakes/strings.h"

namespace oxbow::syntax {

using enum TokenKind;

void ParserCore::Add(Diagnostic diagnostic) {
  parsed_.diagnostics.Add(std::move(diagnostic));
  if (parsed_.diagnostics.overflowed()) lost_through_line_ = kEveryLine;
}

bool ParserCore::ReportQuoting(TokenRef anchor) {
  if (std::exchange(well_quoted_line_, anchor.line()) == anchor.line()) return false;
  std::optional<Diagnostic> quoting = ExplainQuotingOnLine(anchor, language_);
  if (!quoting) return false;
  LoseLineOf(LastOnLine(anchor));
  Add(std::move(*quoting));
  return true;
}

void ParserCore::LoseLineOf(TokenRef token) {
  if (token.end_line() <= lost_through_line_) return;
  lost_through_line_ = token.end_line();
  lost_lines_.push_back(lost_through_line_);
}

std::uint32_t ParserCore::IndentOf(TokenRef token) {
  if (indents_.empty()) indents_ = MeasureIndents(source_.text(), tokens_);
  return indents_[static_cast<std::size_t>(IdOf(token))];
}

void ParserCore::RecoverCloser(TokenRef opener) {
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
                    (At(kEndOfFile) && ends_in_open_comment_);
  if (!echo) {
    Add(swapped    ? ExplainSwappedClosers(found)
        : mistyped ? ExplainWrongCloser(opener, found)
                   : ExplainUnclosed(opener, last));
  }
  if (swapped) swapped_closer_ = found.next();
  if (mistyped) Advance();
  LoseLineOf(token_.previous());
}

void ParserCore::RefuseNesting() {
  if (!parsed_.diagnostics.overflowed()) {
    parsed_.diagnostics.Add(Diagnostic(Code::kNestingLimit, token_.range(),
                                       Compose("brackets nest more than {} deep", kMaxNesting))
                                .Help("oxbow reads no deeper; give the inner part a name of its own"));
  }
  GiveUp();
}

void ParserCore::GiveUp() {
  lost_through_line_ = kEveryLine;
  token_ = {source_.data(), &tokens_.back()};
}

NodeId ParserCore::Skipped(TokenRef first) {
  if (token_ == first) return NodeId::kNone;
  LoseLineOf(first);
  LoseLineOf(token_.previous());
  return Finish(NodeKind::kError, first);
}

}  // namespace oxbow::syntax
