#include "syntax/mistakes/pairs.h"

#include "syntax/compose.h"

namespace oxbow::syntax {
namespace {

std::string_view Noun(TokenKind bracket) {
  const TokenKind opener = IsOpener(bracket) ? bracket : OpenerOf(bracket);
  if (opener == TokenKind::kOpenParen) return "parenthesis";
  return opener == TokenKind::kOpenBracket ? "bracket" : "brace";
}

}  // namespace

Diagnostic ExplainUnclosed(TokenRef opener, TokenRef last) {
  const std::string_view closer = NameOf(CloserOf(opener.kind()));
  Diagnostic diagnostic(Code::kUnclosedBracket, opener.range(),
                        Compose("unclosed {}: this `{}` has no closing `{}`", Noun(opener.kind()),
                                NameOf(opener.kind()), closer));
  if (last.end_line() == opener.line())
    return std::move(diagnostic).Help(Compose("add the missing `{}`", closer));
  return std::move(diagnostic)
      .See(Range::EmptyAt(last.end()), "its contents seem to end here")
      .Help(Compose("add the missing `{}` where its contents end", closer));
}

Diagnostic ExplainWrongCloser(TokenRef opener, TokenRef closer) {
  const std::string_view wanted = NameOf(CloserOf(opener.kind()));
  return Diagnostic(Code::kUnclosedBracket, closer.range(),
                    Compose("mismatched closing {}: `{}` cannot close `{}`", Noun(closer.kind()),
                            NameOf(closer.kind()), NameOf(opener.kind())))
      .See(opener.range(), "opened here")
      .Help(Compose("close it with `{}`, or open it with `{}`", wanted, NameOf(OpenerOf(closer.kind()))));
}

Diagnostic ExplainSwappedClosers(TokenRef first) {
  const TokenRef second = first.next();
  return Diagnostic(Code::kUnclosedBracket, first.RangeThrough(second),
                    Compose("mismatched closing brackets: `{}` must come before `{}`", NameOf(second.kind()),
                            NameOf(first.kind())))
      .Help("swap them")
      .Fix({first.range(), std::string(NameOf(second.kind()))})
      .Fix({second.range(), std::string(NameOf(first.kind()))});
}

Diagnostic ExplainStrayCloser(TokenRef closer) {
  const std::string_view opener = NameOf(OpenerOf(closer.kind()));
  return Diagnostic(Code::kUnopenedBracket, closer.range(),
                    Compose("unmatched closing {}: this `{}` has no opening `{}`", Noun(closer.kind()),
                            NameOf(closer.kind()), opener))
      .Help(Compose("remove the extra `{}`, or add the missing `{}`", NameOf(closer.kind()), opener));
}

Diagnostic ExplainMissingOpener(TokenRef line_end, TokenRef closer) {
  const std::string_view opener = NameOf(OpenerOf(closer.kind()));
  return Diagnostic(Code::kUnopenedBracket, Range::EmptyAt(line_end.end()),
                    Compose("missing opening {}: expected `{}` here", Noun(closer.kind()), opener))
      .See(closer.range(), "to match this")
      .Help(Compose("add `{}`", opener));
}

Diagnostic ExplainLostOpeningLine(TokenRef first, TokenRef closer) {
  return Diagnostic(
             Code::kUnopenedBracket, first.range(),
             Compose("the line that opens these items with `{}` is missing", NameOf(OpenerOf(closer.kind()))))
      .See(closer.range(), "to match this")
      .Help("put it back above them");
}

Diagnostic ExplainMissingBrace(TokenRef header_end, bool closed) {
  return Diagnostic(Code::kUnopenedBracket, Range::EmptyAt(header_end.end()),
                    "missing opening brace: expected `{` after this block's header")
      .Help(closed ? "add `{`"
                   : "put the block's contents between `{` and `}`; indentation alone does not nest")
      .FixIf(closed, TextEdit::Insert(header_end.end(), " {"));
}

}  // namespace oxbow::syntax
