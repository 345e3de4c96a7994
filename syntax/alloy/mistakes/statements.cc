#include "syntax/alloy/mistakes/statements.h"

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/literals.h"
#include "syntax/compose.h"
#include "syntax/mistakes/pairs.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

constexpr std::string_view kStatementHelp =
    "write `name = value` for an attribute, `name \"label\" { ... }` for a block, or `//` before a comment";

struct ForeignKeyword {
  std::string_view words;
  std::string_view lacks;
  std::string_view help;
};

constexpr ForeignKeyword kForeignKeywords[] = {
    {"var let const set local export", "variables to declare",
     "write `name = value` inside a block; read the environment with `sys.env(\"NAME\")`"},
    {"if else elif unless switch", "conditional statements",
     "choose a value with `coalesce`, or by indexing an object"},
    {"for while", "loop statements", "repeat components with a `foreach` block"},
    {"def func function fn", "function definitions", "define a reusable component with a `declare` block"},
    {"import include source from require", "include statements",
     "load a module with a block, as in `import.file \"name\" { filename = \"...\" }`"},
};

bool IsOnlySpace(std::string_view gap) { return gap.find_first_not_of(" \t\r\n") == std::string_view::npos; }

// `name "value"`, `name 5` or `name [1]`: a value of one piece, and nothing after it.
bool OnlyLacksEquals(TokenRef name) {
  const TokenRef value = name.next();
  if (value.starts_line() || value.touches_previous()) return false;
  if (value.Is(kIdentifier)) return IsOnLine(value.next(), kDot) && value.next().next().touches_previous();
  return value.Is(kOpenBracket) ||
         ((IsLiteral(value.kind()) || value.Is(kBareText)) && value.next().starts_line());
}

Diagnostic ExplainNamedLine(TokenRef first, Range line) {
  const TokenRef after_name = SkipDottedName(first);
  if (after_name == first.next() && OnlyLacksEquals(first)) return ExplainMissingEquals(first);
  if (SkipHeader(first).starts_line()) {
    const bool is_block = after_name != first.next();
    return Diagnostic(is_block ? Code::kUnopenedBracket : Code::kAssignment, line,
                      Compose("{} is followed by neither `=` and a value, nor a block's braces",
                              Cite(first.TextThrough(LastOnLine(first)))))
        .Help(is_block ? "add `{ }`: even an empty block needs its braces" : std::string(kStatementHelp));
  }
  if (const TokenRef opener = SkipHeader(first); opener != after_name && IsOpener(opener.kind())) {
    return Diagnostic(Code::kUnexpected, opener.range(),
                      "a block's body goes in braces, not after " + Cite(opener.text()))
        .Help("write `{ ... }`");
  }
  if (IsOpener(after_name.kind()) && after_name.next().Is(kString) && LastOnLine(first).Is(kOpenBrace) &&
      LastOnLine(first) - after_name == 3) {
    return Diagnostic(Code::kLabel, after_name.RangeThrough(after_name.next().next()),
                      "a block's label takes no brackets")
        .Help("write " +
              Cite(Compose("{} {} {{", first.TextThrough(after_name.previous()), after_name.next().text())));
  }
  if (after_name.Is(kOpenParen) || after_name.Is(kOpenBracket)) {
    return Diagnostic(Code::kUnexpected, line,
                      after_name.Is(kOpenParen)
                          ? "a call cannot stand alone, and a block's body goes in braces"
                          : "a statement cannot index a name, and a block's body goes in braces")
        .Help(std::string(kStatementHelp));
  }
  if (after_name.Is(kUnknown) || after_name.Is(kPlaceholder)) return ExplainForeignValue(after_name);
  return Diagnostic(Code::kUnexpected, line, "this line is neither an attribute, a block nor a comment")
      .Help(std::string(kStatementHelp));
}

Diagnostic ExplainDashes(TokenRef first, Range line) {
  const std::string_view text = first.TextThrough(LastOnLine(first));
  if (text == "---") {
    return Diagnostic(Code::kOtherFormat, line, "`---` separates documents in YAML, but not in Alloy")
        .Help("remove it")
        .Fix(TextEdit::Delete(line));
  }
  if (text.starts_with("-- ")) {
    return Diagnostic(Code::kComment, Range::At(line.start, 2), "`--` does not start a comment in Alloy")
        .Help("start comments with `//`")
        .Fix({Range::At(line.start, 2), "//"});
  }
  return Diagnostic(Code::kOtherFormat, first.range(), "a dash starts a list item in YAML, but not in Alloy")
      .Help("write a list as `[a, b]`, or repeat the block; to subtract, end the line above with `-`");
}

}  // namespace

std::optional<Diagnostic> ExplainForeignKeyword(TokenRef first) {
  const TokenRef next = first.next();
  if (!first.Is(kIdentifier) || next.starts_line() || next.touches_previous()) return std::nullopt;
  if (next.Is(kAssign) || next.Is(kColon) || next.Is(kEqual)) return std::nullopt;
  // `export name {` and `source "x"` may be Alloy's own names, with another mistake.
  const bool may_be_alloy =
      first.text() == "export" || first.text() == "source" || first.text() == "function";
  if (may_be_alloy && !IsOnLine(next.next(), kAssign) && !IsOnLine(next.next(), kOpenParen))
    return std::nullopt;
  for (const ForeignKeyword& keyword : kForeignKeywords) {
    if (!HasWord(keyword.words, first.text())) continue;
    return Diagnostic(Code::kOperator, first.range(),
                      Compose("`{}` is not a keyword: Alloy has no {}", first.text(), keyword.lacks))
        .Help(std::string(keyword.help));
  }
  return std::nullopt;
}

Diagnostic ExplainStrayCommentEnd(std::uint32_t offset) {
  return Diagnostic(Code::kComment, Range::At(offset, 2), "this `*/` closes no comment; comments do not nest")
      .Help("start each line of the outer comment with `//`");
}

Diagnostic ExplainStatement(TokenRef first, bool follows_code) {
  if (std::optional<Diagnostic> keyword = ExplainForeignKeyword(first)) return std::move(*keyword);
  const TokenRef last = LastOnLine(first);
  const Range line = first.RangeThrough(last);
  if (first.TextThrough(last).ends_with("*/")) return ExplainStrayCommentEnd(line.end - 2);
  if (std::optional<Diagnostic> placeholder = ExplainAngleBrackets(first)) return std::move(*placeholder);
  if (first.Is(kIdentifier)) return ExplainNamedLine(first, line);
  if (first.Is(kMinus)) return ExplainDashes(first, line);
  if (first.Is(kComma) || first.Is(kSemicolon)) return ExplainSeparators({&first, 1});
  if (first.Is(kPlaceholder) || first.Is(kUnknown) || first.text() == "...")
    return ExplainForeignValue(first);
  if (first.Is(kOpenBracket) && last.Is(kCloseBracket) &&
      (first.next().Is(kIdentifier) || first.next().Is(kOpenBracket))) {
    return Diagnostic(Code::kOtherFormat, line, "a `[section]` header belongs to TOML or INI, not to Alloy")
        .Help("write a block: `name { ... }`");
  }
  if (first.Is(kSlash) || first.text().starts_with(R"(\\)")) {
    return Diagnostic(
               Code::kComment, first.range(),
               Compose("a comment starts with two slashes{}", first.Is(kSlash) ? "" : ", not backslashes"))
        .Help("write `// text`, or `/* text */`");
  }
  if (first.Is(kAssign)) {
    return Diagnostic(Code::kName, first.range(), "this `=` has no name before it")
        .Help(std::string(kStatementHelp));
  }
  if (follows_code && first.starts_line() && (IsBinaryOperator(first.kind()) || first.Is(kDot))) {
    return ExplainLeadingOperator(first);
  }
  if (first.Is(kOpenBrace) && !first.starts_line() && first.previous().Is(kOpenBrace)) {
    return Diagnostic(Code::kUnclosedBracket, first.range(), "extra opening brace: the block is already open")
        .Help("remove it");
  }
  if (first.Is(kOpenBrace)) {
    return Diagnostic(Code::kName, first.range(), "this brace has no block name before it")
        .Help("write `name {` for a block, or `name = {` for an object");
  }
  if (first.flaw() == Flaw::kMalformed && !IsClosedString(first)) return ExplainString(first);
  return Diagnostic(Code::kUnexpected, line, "expected an attribute or a block, found " + Cite(first.text()))
      .Help(std::string(kStatementHelp));
}

bool IntroducesYaml(TokenRef colon) {
  const TokenRef value = colon.next();
  if (value.starts_line()) return value.Is(kMinus) || (IsKey(value.kind()) && !IsLiteral(value.kind()));
  return IsYamlBlockScalar(value);
}

Diagnostic ExplainYamlNesting(TokenRef first, TokenRef colon) {
  const std::string_view name = first.TextThrough(colon.previous());
  std::string wanted = Compose("{} {{ ... }}", name);
  if (colon.next().Is(kMinus)) wanted = Compose("{} = [a, b]", name);
  return Diagnostic(Code::kOtherFormat, colon.range(),
                    "a colon and indentation nest in YAML or Python, but not in Alloy")
      .Help(colon.next().starts_line() ? Compose("use braces or brackets: write {}", Cite(wanted))
                                       : "write `=`, then the text between backticks");
}

Diagnostic ExplainMissingEquals(TokenRef name) {
  // `name "text"` could also be the header of a block.
  const bool certain = !name.next().Is(kString);
  return Diagnostic(Code::kAssignment, Range::EmptyAt(name.end()),
                    Compose("missing equals sign: expected `=` after {}", Cite(name.text())))
      .Help(certain ? "add `=`" : "add `=`; or, if this is a block, its braces")
      .FixIf(certain, TextEdit::Insert(name.end(), " ="));
}

Diagnostic ExplainBraceOnNextLine(TokenRef brace) {
  const TokenRef header_end = brace.previous();
  Diagnostic diagnostic =
      Diagnostic(Code::kLineBreak, Range::EmptyAt(header_end.end()),
                 "a block's opening brace must be on the line of its name, not after a newline")
          .Help("move the `{` up to this line");
  if (IsOnlySpace(header_end.GapAfter()))
    return std::move(diagnostic).Fix({{header_end.end(), brace.start()}, " "});
  return std::move(diagnostic)
      .Fix(TextEdit::Insert(header_end.end(), " {"))
      .Fix(TextEdit::Delete(brace.range()));
}

Diagnostic ExplainBrokenHeader(TokenRef rest) {
  const TokenRef name_end = rest.previous();
  return Diagnostic(Code::kLineBreak, Range::EmptyAt(name_end.end()),
                    "a block's name and label must be on one line, with no newline between them")
      .Help("join this line and the next")
      .FixIf(IsOnlySpace(name_end.GapAfter()), {{name_end.end(), rest.start()}, rest.Is(kDot) ? "" : " "});
}

Diagnostic ExplainItemsWithoutOpener(TokenRef first, TokenRef closer) {
  return ExplainLostOpeningLine(first, closer)
      .Help(Compose("put `name = {}{}` above them", closer.Is(kCloseParen) ? "function" : "",
                    NameOf(OpenerOf(closer.kind()))));
}

Diagnostic ExplainLeadingOperator(TokenRef token) {
  const bool certain = !token.next().starts_line() && StartsValue(token.next().kind()) &&
                       !StartsStatement(token.next()) && !token.previous().Is(kCloseBrace) &&
                       !token.previous().Is(kComma);
  Diagnostic diagnostic =
      Diagnostic(Code::kLineBreak, token.range(),
                 Compose("a line cannot start with the operator {}: the newline before it ends the value",
                         Cite(token.text())))
          .Help(Compose("move {} to the end of the line above", Cite(token.text())));
  if (!certain) return diagnostic;
  return std::move(diagnostic)
      .Fix(TextEdit::Insert(token.previous().end(),
                            Compose("{}{}", token.Is(kDot) ? "" : " ", NameOf(token.kind()))))
      .Fix(TextEdit::Delete(token.range()));
}

Diagnostic ExplainSeparators(std::span<const TokenRef> separators) {
  const auto ends_line = [](TokenRef token) {
    return token.next().starts_line() || token.next().Is(kCloseBrace);
  };
  const TokenRef first = separators.front();
  const std::string_view what = first.Is(kComma) ? "comma" : "semicolon";
  Diagnostic diagnostic =
      Diagnostic(Code::kSeparator, first.range(),
                 Compose("attributes and blocks are separated by newlines, not by a {}", what))
          .Help(Compose("{} the {}{}{}{}", ends_line(first) ? "remove" : "replace", what,
                        ends_line(first) ? "" : " with a line break",
                        separators.size() > 1 ? Compose(" (there are {} here)", separators.size()) : "",
                        first.Is(kComma) ? "; only lists and objects (`name = { ... }`) take commas" : ""));
  for (const TokenRef separator : separators)
    diagnostic.fix.push_back({separator.range(), ends_line(separator) ? "" : "\n"});
  return diagnostic;
}

Diagnostic ExplainCommasOrMissingEquals(TokenRef name, TokenRef comma) {
  return Diagnostic(Code::kSeparator, comma.range(),
                    "attributes and blocks are separated by newlines, not by a comma")
      .See(Range::EmptyAt(name.end()), "if this is an object, its equals sign is missing here")
      .Help(Compose("in a block, remove the commas; for an object, write `{} = {{`", name.text()));
}

Diagnostic ExplainSharedLine(TokenRef second) {
  return Diagnostic(Code::kLineBreak, second.range(), "each attribute or block needs a line of its own")
      .Help(Compose("put a newline before {}", Cite(second.text())))
      .Fix(TextEdit::Insert(second.start(), "\n"));
}

Diagnostic ExplainAfterBlock(TokenRef found) {
  if (IsCloser(found.kind())) return ExplainStrayCloser(found);
  if (found.Is(kPlaceholder) || found.Is(kUnknown)) return ExplainForeignValue(found);
  return Diagnostic(Code::kUnexpected, found.RangeThrough(LastOnLine(found)),
                    Compose("expected a newline after the block, found {}", Cite(found.text())))
      .Help("remove it, or put `//` before a comment");
}

}  // namespace oxbow::syntax::alloy
