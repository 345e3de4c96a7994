// The parser's entry for a text that is one expression and nothing else.
#include <algorithm>

#include "syntax/alloy/mistakes/literals.h"
#include "syntax/alloy/mistakes/values.h"
#include "syntax/alloy/parser.h"
#include "syntax/quoting.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

Diagnostic ExplainStart(TokenRef first) {
  if (first.Is(kEndOfFile)) {
    return Diagnostic(Code::kMissingValue, first.range(), "the expression is empty")
        .Help("write a value, such as `1 + 2`");
  }
  if (first.Is(kUnknown)) return ExplainForeignValue(first);
  if (first.Is(kPlus) && IsNumber(first.next().kind())) {
    return Diagnostic(Code::kOperator, first.range(), "Alloy has no prefix plus sign")
        .Help("remove it")
        .Fix(TextEdit::Delete(first.range()));
  }
  return Diagnostic(Code::kMissingValue, first.range(), "expected a value, found " + Cite(first.text()))
      .Help("if this is text, put it in quotes");
}

Diagnostic ExplainRest(TokenRef value, TokenRef found) {
  if (std::optional<Diagnostic> quoting = ExplainQuotingOnLine(found, Language::kAlloy))
    return std::move(*quoting);
  if (found.Is(kAssign)) {
    return Diagnostic(Code::kAssignment, found.range(), "an expression cannot contain a single equals sign")
        .Help("write the value alone, with no name before it; compare with `==`");
  }
  const bool continues = IsBinaryOperator(found.kind()) || found.Is(kDot) || IsCloser(found.kind());
  if (found.Is(kSemicolon) || (found.starts_line() && !continues)) {
    return Diagnostic(Code::kUnexpected, found.range(), Cite(found.text()) + " follows a complete expression")
        .Help("remove it, or write several values as a list `[a, b]`");
  }
  return ExplainAfterAttribute(value, found);
}

// Each list whose last item ends a line with no comma. Needs brackets that pair.
void ReportTrailingCommas(TokenRef first, Diagnostics& diagnostics) {
  std::vector<TokenRef> openers;
  for (TokenRef token = first; !token.Is(kEndOfFile) && !diagnostics.overflowed(); token = token.next()) {
    if (IsOpener(token.kind())) openers.push_back(token);
    if (!IsCloser(token.kind())) continue;
    if (token.starts_line() && token.previous() != openers.back() && !token.previous().Is(kComma)) {
      diagnostics.Add(ExplainMissingComma(openers.back(), token));
    }
    openers.pop_back();
  }
}

}  // namespace

Parsed Parser::RunOnExpression() {
  Children children;
  if (StartsValue(token_.kind())) {
    builder_.Adopt(children, ParseExpression());
    if (!At(kEndOfFile) && parsed_.diagnostics.empty()) {
      parsed_.diagnostics.Add(ExplainRest(first_token_, token_));
    }
  } else {
    parsed_.diagnostics.Add(ExplainStart(token_));
  }
  if (!At(kEndOfFile)) {
    const TokenRef rest = token_;
    GiveUp();
    builder_.Adopt(children, Finish(NodeKind::kError, rest));
  }
  const auto adds_comma = [](const TextEdit& repair) { return repair.text == ","; };
  if (std::erase_if(parsed_.repairs, adds_comma) > 0 && parsed_.diagnostics.empty()) {
    ReportTrailingCommas(first_token_, parsed_.diagnostics);
  }
  return FinishFile(children);
}

}  // namespace oxbow::syntax::alloy
