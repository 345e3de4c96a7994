#include "syntax/bloblang/mistakes/statements.h"

#include "syntax/bloblang/lookahead.h"
#include "syntax/bloblang/mistakes/targets.h"
#include "syntax/bloblang/mistakes/tokens.h"
#include "syntax/compose.h"
#include "syntax/mistakes/pairs.h"
#include "syntax/quotes.h"
#include "syntax/quoting.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

std::optional<Diagnostic> ExplainForeignKeyword(TokenRef word) {
  const std::string_view text = word.text();
  const TokenRef next = word.next();
  const auto explain = [&](std::string help) -> Diagnostic {
    return Diagnostic(Code::kOperator, word.range(), Compose("Bloblang has no {} statement", Cite(text)))
        .Help(std::move(help));
  };
  if (IsOneOf(text, {"else", "elif"}) && !next.Is(kDot)) return ExplainStrayElse(word);
  if (next.starts_line() || next.touches_previous() || !StartsValue(next.kind()) || next.Is(kMinus))
    return std::nullopt;
  if (IsOneOf(text, {"var", "const", "val", "local", "set"})) {
    return explain("set a variable with `let name = value`, and read it as `$name`")
        .FixIf(next.Is(kIdentifier) && next.next().Is(kAssign), {word.range(), "let"});
  }
  if (text == "return") return explain("assign the result to `root`");
  if (IsOneOf(text, {"for", "foreach", "while"})) {
    return explain("loop with a method, such as `list.map_each(item -> ...)`, `filter` or `fold`");
  }
  if (IsOneOf(text, {"def", "fn", "func", "function"})) {
    return explain("write `map name { ... }`, and run it with `value.apply(\"name\")`");
  }
  if (text == "switch") return explain("write `root = match value { pattern => result }`");
  if (text == "try") return explain("recover with a method: `value.catch(fallback)`");
  if (IsOneOf(text, {"del", "delete", "unset"}))
    return explain("assign `deleted()`, as in `root.name = deleted()`");
  if (IsOneOf(text, {"throw", "raise"})) return explain("write `root = throw(\"message\")`");
  return std::nullopt;
}

}  // namespace

std::optional<Diagnostic> ExplainStatement(TokenRef first) {
  if (first.Is(kEndOfFile)) return std::nullopt;
  if (IsCloser(first.kind())) return ExplainStrayCloser(first);
  if (first.Is(kSemicolon) || first.Is(kComma)) return ExplainSeparator(first);
  if (first.Is(kUnknown) || first.Is(kPlaceholder)) return ExplainForeignValue(first);
  if (std::optional<Diagnostic> keyword = ExplainForeignKeyword(first)) return keyword;
  if (std::optional<Diagnostic> target = ExplainTarget(first)) return target;
  if (StartsValue(first.kind())) return std::nullopt;
  return Diagnostic(Code::kUnexpected, first.range(), "a statement cannot start with " + Cite(first.text()))
      .Help("a statement is an assignment, such as `root.name = this.name`");
}

Diagnostic ExplainUnassigned(TokenRef first, TokenRef last) {
  const bool is_match = Spells(first, "match");
  const bool is_call = first.next().Is(kOpenParen) && first.Is(kIdentifier);
  return Diagnostic(Code::kAssignment, first.RangeThrough(std::min(last, LastOnLine(first))),
                    is_match ? "`match` gives a value, which must be assigned"
                             : "this value is not assigned to anything")
      .Help(is_match || is_call
                ? "write " + Cite(Compose("root = {}{}", first.text(), is_match ? " ..." : "(...)"))
                : "assign it, as in `root.name = ...`; only a mapping of one value may leave `root =` out");
}

Diagnostic ExplainBinding(TokenRef keyword) {
  const TokenRef name = keyword.next();
  if (IsOnLine(name, kDollar) && name.next().Is(kIdentifier)) {
    return Diagnostic(Code::kName, name.range(), "a variable has its `$` only where it is read")
        .Help("remove the `$`")
        .Fix(TextEdit::Delete(name.range()));
  }
  if (name.starts_line() || !IsSegment(name.kind())) return ExplainKeywordWithoutName(keyword);
  const TokenRef sign = FindOnLine(name, kAssign);
  const TokenRef after = name.next();
  if (std::optional<Diagnostic> other = ExplainOtherSign(after)) return std::move(*other);
  if (sign && LastTouching(name, sign.previous()) == sign.previous() && !name.Is(kString)) {
    if (keyword.text() == "meta") return ExplainNameNeedsQuotes(name, sign.previous());
    return Diagnostic(Code::kName, name.RangeThrough(sign.previous()),
                      "a variable's name may contain only letters, digits and `_`")
        .Help("choose another name; a variable is set whole, never a field of it");
  }
  return Diagnostic(Code::kAssignment, Range::EmptyAt(name.end()), "expected `=` after this name")
      .Help("write " + Cite(Compose("{} {} = value", keyword.text(), name.text())));
}

Diagnostic ExplainKeywordWithoutName(TokenRef keyword) {
  const std::string_view word = keyword.text();
  const bool takes_path = word == "import" || word == "from";
  if (IsOnLine(keyword.next(), kAssign)) {
    return Diagnostic(Code::kName, keyword.range(),
                      Compose("`{}` is a keyword at the start of a statement", word))
        .Help(Compose("to set a field of that name, write `root.{} = ...`", word));
  }
  return Diagnostic(
             takes_path ? Code::kUnquoted : Code::kName, keyword.range(),
             Compose("expected {} after `{}`", takes_path ? "a file's path in quotes" : "a name", word))
      .Help(Compose("write `{} {}`", word,
                    takes_path      ? "\"./maps.blobl\""
                    : word == "map" ? "name { ... }"
                                    : "name = value"));
}

Diagnostic ExplainMapName(TokenRef name) {
  const bool has_parameters = name.next().Is(kOpenParen);
  return Diagnostic(Code::kName, name.next().range(),
                    has_parameters ? "a map has no parameters" : "expected `{` after the map's name")
      .Help(has_parameters ? "it reads its input as `this`; run it with `value.apply(\"name\")`"
                           : "put a name with other characters than letters, digits and `_` in quotes");
}

Diagnostic ExplainSeparator(TokenRef separator) {
  const TokenRef next = separator.next();
  const bool ends_line = next.starts_line() || IsCloser(next.kind());
  return Diagnostic(Code::kSeparator, separator.range(),
                    Compose("a statement ends with its line, not with a {}",
                            separator.Is(kComma) ? "comma" : "semicolon"))
      .Help(ends_line ? "remove it" : "put each statement on a line of its own")
      .FixIf(ends_line, TextEdit::Delete(separator.range()))
      .FixIf(!ends_line && StartsPlainStatement(next), {{separator.start(), next.start()}, "\n"});
}

Diagnostic ExplainSharedLine(TokenRef second) {
  return Diagnostic(Code::kLineBreak, second.range(), "this statement needs a line of its own")
      .Help("break the line here; in YAML, a mapping of several lines needs `|`, as other styles join them")
      .Fix({{second.previous().end(), second.start()}, "\n"});
}

Diagnostic ExplainFrom(TokenRef keyword) {
  return Diagnostic(Code::kUnexpected, keyword.range(),
                    "`from` takes a whole mapping from a file, so it must be the only statement")
      .Help("to use the file's maps, write `import`");
}

Diagnostic ExplainNotAtTop(TokenRef keyword) {
  return Diagnostic(Code::kUnexpected, keyword.range(),
                    Cite(keyword.text()) + " is allowed only at the top level")
      .Help("move it out of these braces");
}

Diagnostic ExplainMetaInMap(TokenRef keyword) {
  return Diagnostic(Code::kUnexpected, keyword.range(), "a map cannot set metadata")
      .Help("move this statement out of the map");
}

Diagnostic ExplainStatementInBody(TokenRef first) {
  return Diagnostic(Code::kUnexpected, first.range(),
                    "an `if` that gives a value holds one expression in each branch, and no statements")
      .Help(
          Spells(first, "let")
              ? "set the variable before the `if`, or start the line with `if` and assign inside each branch"
              : "start the line with `if`, and assign inside each branch");
}

Diagnostic ExplainStatementInObject(TokenRef first) {
  if (first.next().Is(kAssign) && first.text() != "root") {
    return Diagnostic(Code::kAssignment, first.next().range(), "a key is followed by `:`, not `=`")
        .Help("write " + Cite(Compose("\"{}\": value", first.text())));
  }
  return Diagnostic(Code::kUnexpected, first.range(),
                    "these braces make an object, which cannot contain statements")
      .Help("a lambda or a case gives one expression; put statements in a `map`, and run it with `.apply()`");
}

Diagnostic ExplainStrayElse(TokenRef word) {
  return Diagnostic(Code::kUnexpected, word.range(),
                    Compose("this {} follows no `if` that it could belong to", Cite(word.text())))
      .Help("put it right after the `}` of an `if` that has no plain `else` yet");
}

Diagnostic ExplainElseCondition(TokenRef word) {
  return Diagnostic(Code::kUnexpected, word.range(), "a plain `else` takes no condition")
      .Help("write `else if`, or remove the condition");
}

Diagnostic ExplainElif(TokenRef word) {
  return Diagnostic(Code::kOperator, word.range(), "Bloblang has no " + Cite(word.text()))
      .Help("write `else if`")
      .Fix({word.range(), "else if"});
}

Diagnostic ExplainFalseElse(TokenRef word) {
  return Diagnostic(Code::kName, word.range(),
                    Compose("Bloblang takes the start of {} for the `else` of the `if` before it",
                            Cite(word.text())))
      .Help("put that `if` in parentheses; for a last case, write `_ =>`");
}

Diagnostic ExplainMissingCondition(TokenRef keyword) {
  return Diagnostic(Code::kMissingValue, keyword.range(),
                    "expected a condition after " + Cite(keyword.text()))
      .Help("write `if condition { ... }`");
}

Diagnostic ExplainLoneHeader(TokenRef last, bool closed) {
  if (!last.Is(kCloseBrace) || !last.previous().Is(kOpenBrace)) return ExplainMissingBrace(last, closed);
  return Diagnostic(Code::kMissingValue, last.previous().RangeThrough(last),
                    "these empty braces are read as an object, so the cases or the branch are missing")
      .Help("write `match { pattern => value }` or `if condition { value }`");
}

}  // namespace oxbow::syntax::bloblang
