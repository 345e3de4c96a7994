#include "syntax/bloblang/lookahead.h"

#include "syntax/brackets.h"
#include "syntax/quotes.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

// The `:` or `=>` after the first item in these braces, or else what ends them.
TokenRef FirstSeparator(TokenRef brace) {
  TokenRef token = brace.next();
  while (!token.Is(kColon) && !token.Is(kFatArrow) && !token.Is(kEndOfFile) && !IsCloser(token.kind())) {
    token = PastGroup(token);
  }
  return token;
}

// Valid text asks this too, so it looks only a little way ahead.
TokenRef NearbyBrace(TokenRef token) {
  constexpr int kReach = 64;
  int depth = 0;
  for (int count = 0; count < kReach && depth >= 0 && !token.Is(kEndOfFile); ++count, token = token.next()) {
    if (depth == 0) {
      const TokenKind last = token.previous().kind();
      if (token.Is(kOpenBrace) && !IsBinaryOperator(last)) return token;
      // No line break that formatting may add or remove must change the answer.
      const bool ends_statement = token.starts_line() && !IsBinaryOperator(last) && last != kDot;
      if (ends_statement || token.Is(kComma) || token.Is(kColon) || token.Is(kFatArrow)) break;
    }
    if (IsOpener(token.kind())) ++depth;
    if (IsCloser(token.kind())) --depth;
  }
  return {};
}

// `if(a) {` or `if$a`. The first could be a call, but there is no such function.
bool TouchesCondition(TokenRef keyword) {
  const TokenRef next = keyword.next();
  if (next.Is(kOpenParen)) return next.touches_previous() && NearbyBrace(next);
  return next.touches_previous() && StartsValue(next.kind()) && !next.Is(kMinus) && !next.Is(kOpenBrace);
}

}  // namespace

bool IsKeywordHere(TokenRef token, std::string_view keyword) {
  return Spells(token, keyword) && !token.GapAfter().empty() && !IsOneOf(token.GapAfter().front(), "\r\n#");
}

bool StartsIf(TokenRef token) {
  return Spells(token, "if") && (IsKeywordHere(token, "if") || TouchesCondition(token));
}

bool StartsMatch(TokenRef token) {
  if (!Spells(token, "match")) return false;
  return IsKeywordHere(token, "match") || TouchesCondition(token);
}

bool OpensSubject(TokenRef brace) {
  if (brace.starts_line()) return false;
  if (brace.next().Is(kCloseBrace)) return true;
  if (!FirstSeparator(brace).Is(kColon)) return false;
  const TokenRef after = PastGroup(brace);
  return after.Is(kOpenBrace) || after.Is(kDot) || IsBinaryOperator(after.kind());
}

TokenRef SkipPath(TokenRef first) {
  TokenRef token = first.next();
  while (token.Is(kDot) && !token.next().starts_line() && IsSegment(token.next().kind())) {
    token = token.next().next();
  }
  return token;
}

bool StartsAssignment(TokenRef token) { return IsWord(token.kind()) && SkipPath(token).Is(kAssign); }

bool StartsPlainStatement(TokenRef token) {
  if (StartsAssignment(token)) return true;
  return token.Is(kIdentifier) && IsOneOf(token.text(), {"let", "meta", "map", "import", "from"}) &&
         !token.next().starts_line() && IsSegment(token.next().kind());
}

TokenRef FindOnLine(TokenRef first, TokenKind kind) {
  for (TokenRef token = first; !token.Is(kEndOfFile) && !IsPairedCloser(token); token = PastGroup(token)) {
    if (token.line() != first.line()) break;
    if (token.Is(kind)) return token;
  }
  return {};
}

}  // namespace oxbow::syntax::bloblang
