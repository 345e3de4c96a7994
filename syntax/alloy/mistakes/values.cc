#include "syntax/alloy/mistakes/values.h"

#include <algorithm>
#include <optional>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/literals.h"
#include "syntax/alloy/mistakes/statements.h"
#include "syntax/compose.h"
#include "syntax/mistakes/pairs.h"
#include "syntax/quoting.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

struct ForeignOperator {
  std::string_view spelling;
  std::string_view alloy;  // What does the same, if anything does.
  std::string_view help;
};

constexpr std::string_view kConditionalHelp =
    "for a default, use `coalesce(value, fallback)`; to choose, index an object";
constexpr std::string_view kLoopHelp =
    "there are no comprehensions; repeat components with a `foreach` block";

constexpr ForeignOperator kForeignOperators[] = {
    {"and", "&&", ""},
    {"AND", "&&", ""},
    {"or", "||", ""},
    {"OR", "||", ""},
    {"not", "!", ""},
    {"&", "", "for a logical and, write `&&`; to join strings, `+`"},
    {"|", "", "for a logical or, write `||`; there are no pipes, so call a function instead"},
    {"===", "==", ""},
    {"!==", "!=", ""},
    {"<>", "!=", ""},
    {"**", "^", ""},
    {"=<", "<=", ""},
    {"=>", "", "assign with `=`, or compare with `>=`"},
    {"->", "", "assign with `=`, or reach into a value with a dot"},
    {"++", "", "join strings with `+`, and lists with `array.concat(a, b)`"},
    {"<<", "", "there are no bit shifts; multiply by `2 ^ n`"},
    {">>", "", "there are no bit shifts; divide by `2 ^ n`"},
    {"\\", "", "to continue a line, end it with an operator, a comma or an opening bracket"},
    {"is", "", "compare with `==` or `!=`"},
    {"in", "", "index an object instead: a missing key gives `null`"},
    {"if", "", kConditionalHelp},
    {"for", "", kLoopHelp},
};

// The tokens from `first` through `last`, if they spell an operator of another language.
std::optional<Diagnostic> ExplainOperator(TokenRef first, TokenRef last) {
  const std::string_view text = first.TextThrough(last);
  const auto* found = std::ranges::find(kForeignOperators, text, &ForeignOperator::spelling);
  if (found == std::end(kForeignOperators)) return std::nullopt;
  const Range range = first.RangeThrough(last);
  // `not a == b` and `-2 ** 2` group differently in Alloy.
  const bool certain = !found->alloy.empty() && text != "not" && text != "**";
  return Diagnostic(Code::kOperator, range, Compose("{} is not an operator in Alloy", Cite(text)))
      .Help(found->alloy.empty() ? std::string(found->help) : Compose("write `{}`", found->alloy))
      .FixIf(certain, {range, std::string(found->alloy)});
}

bool IsWord(TokenRef token) {
  return token.Is(kIdentifier) || token.Is(kBareText) || IsNumber(token.kind()) || IsKeyword(token.kind());
}

// The last token of the unquoted words from `first` on; none if there is more to the value than words.
TokenRef EndOfWords(TokenRef first) {
  TokenRef last = first;
  for (TokenRef token = first; token == first || !token.starts_line(); last = token, token = token.next()) {
    if (token.Is(kComma) || token.Is(kSemicolon) || IsCloser(token.kind())) break;
    if (IsString(token.kind()) || IsOpener(token.kind()) || token.Is(kAssign) || token.Is(kPlaceholder))
      return {};
  }
  return last;
}

bool ReadsAsProse(TokenRef value, TokenRef found) {
  return !found.starts_line() && IsWord(value) && (IsWord(found) || found.Is(kColon) || found.Is(kNot)) &&
         EndOfWords(value);
}

Diagnostic ExplainBlockAsValue(TokenRef first, TokenRef last) {
  return Diagnostic(Code::kUnexpected, first.RangeThrough(last), "a block cannot be used as a value")
      .Help("write the block as a statement of its own, and refer to its exports by name");
}

std::optional<Diagnostic> ExplainPrefixedString(TokenRef prefix, TokenRef string) {
  if (!prefix.Is(kIdentifier) || prefix.text().size() > 2 || !string.touches_previous()) return std::nullopt;
  return Diagnostic(Code::kQuotes, prefix.range(),
                    Compose("a string takes no prefix such as Python's {}", Cite(prefix.text())))
      .Help(prefix.text() == "f" ? "join text with `+`, or use `string.format`"
                                 : "for a raw string, use backticks");
}

// The causes that do not depend on what encloses the value.
std::optional<Diagnostic> ExplainAfterValue(TokenRef value, TokenRef found) {
  const TokenRef last = found.previous();
  if (found.starts_line() && (IsBinaryOperator(found.kind()) || found.Is(kDot)))
    return ExplainLeadingOperator(found);
  if (IsCloser(found.kind())) return ExplainStrayCloser(found);
  if (found.Is(kQuestion)) {
    return Diagnostic(Code::kOperator, found.range(),
                      "Alloy has no ternary conditional `? :`, nor any other `?` operator")
        .Help(std::string(kConditionalHelp));
  }
  if (std::optional<Diagnostic> prefix = last == value ? ExplainOperator(last, last) : std::nullopt)
    return prefix;
  if (std::optional<Diagnostic> infix = ExplainOperator(found, found)) return infix;
  if (found.Is(kPlaceholder) || found.Is(kUnknown)) return ExplainForeignValue(found);
  if (found.Is(kFloat) && found.touches_previous() && found.text().starts_with('.') &&
      !IsNumber(last.kind())) {
    return Diagnostic(Code::kName, found.range(), "a dot must be followed by a name, not by a number")
        .Help("index with brackets: write " + Cite(Compose("[{}]", found.text().substr(1))));
  }
  if (IsString(found.kind()) && last == value) {
    if (std::optional<Diagnostic> prefixed = ExplainPrefixedString(value, found)) return prefixed;
  }
  if (value.Is(kIdentifier) && IsOnLine(SkipHeader(value), kOpenBrace))
    return ExplainBlockAsValue(value, SkipHeader(value));
  if (ReadsAsProse(value, found)) return ExplainUnquoted(value, EndOfWords(value));
  return std::nullopt;
}

Diagnostic ExplainRunOn(TokenRef found, std::string_view expected) {
  if (!StartsValue(found.kind())) {
    return Diagnostic(Code::kUnexpected, found.range(),
                      Compose("expected {} after the value, found {}", expected, Cite(found.text())));
  }
  return Diagnostic(Code::kUnexpected, found.range(),
                    Compose("{} follows a complete value, with no operator between", Cite(found.text())))
      .Help("join text with `+`, write several values as a list `[a, b]`, or put `//` before a comment");
}

// What else than a comma may be missing before `found`. Empty if nothing else can be.
std::string_view OtherwiseThanComma(TokenRef opener, TokenRef found) {
  const TokenRef last = found.previous();
  if (opener.flaw() == Flaw::kUnpaired || (!opener.Is(kOpenBrace) && StartsStatement(found)))
    return "if the list ends here, its closing bracket";
  // What starts so could also continue the value: `a⏎-b`.
  if (found.Is(kMinus) || found.Is(kOpenParen) || (found.Is(kOpenBracket) && !last.Is(kCloseBracket)))
    return "if the next line continues this value, join the two";
  if (opener.Is(kOpenBrace)) return {};
  if (found.Is(kIdentifier) && found.touches_previous()) return "to take a field, a dot";
  const bool is_mixed =
      IsString(last.kind()) ? found.Is(kIdentifier) : IsString(found.kind()) && !IsLiteral(last.kind());
  return is_mixed && !found.starts_line() ? "to join text, `+`" : "";
}

Diagnostic ExplainEqualsInValue(TokenRef equals) {
  return Diagnostic(Code::kAssignment, equals.range(), "a value cannot contain a single equals sign")
      .Help("compare with `==`; put text in quotes; give each attribute a line of its own");
}

}  // namespace

Diagnostic ExplainMissingValue(TokenRef found) {
  const TokenRef last = found.previous();
  if (found.touches_previous()) {
    if (last.TextThrough(found) == "*/") return ExplainStrayCommentEnd(last.start());
    if (std::optional<Diagnostic> foreign = ExplainOperator(last, found)) return std::move(*foreign);
  }
  if (found.Is(kComma) && (last.Is(kComma) || IsOpener(last.kind()))) {
    return Diagnostic(Code::kSeparator, found.range(), "extra comma: no value comes before it")
        .Help("remove it, or add the missing value");
  }
  if (IsOnLine(found, kPlus) && IsNumber(found.next().kind())) {
    return Diagnostic(Code::kOperator, found.range(), "Alloy has no prefix plus sign")
        .Help("remove it")
        .FixIf(!last.Is(kPlus), TextEdit::Delete(found.range()));
  }
  if (std::optional<Diagnostic> placeholder = ExplainAngleBrackets(found)) return std::move(*placeholder);
  if (IsYamlBlockScalar(found)) return ExplainForeignValue(found);
  if (last.Is(kPercent) && last.touches_previous() && IsNumber(last.previous().kind())) {
    return Diagnostic(Code::kNumber, last.previous().RangeThrough(last),
                      "a number cannot end in a percent sign")
        .Help("write a fraction such as `0.5`, or put the text in quotes");
  }
  if (IsCloser(found.kind()) && found.flaw() == Flaw::kUnpaired && !found.starts_line())
    return ExplainStrayCloser(found);
  if (found.starts_line() && (last.Is(kComma) || IsOpener(last.kind())) && IsBinaryOperator(found.kind())) {
    return Diagnostic(Code::kMissingValue, found.range(), "missing value before " + Cite(found.text()));
  }
  if (found.starts_line() || IsCloser(found.kind()) || found.Is(kComma) || found.Is(kSemicolon)) {
    return Diagnostic(Code::kMissingValue, last.range(), "missing value after " + Cite(last.text()))
        .Help(last.Is(kAssign) ? "give it a value, such as `\"\"` or `null`, or remove it"
                               : "add the value, or remove " + Cite(last.text()));
  }
  return Diagnostic(Code::kMissingValue, found.range(),
                    Compose("expected a value after {}, found {}", Cite(last.text()), Cite(found.text())))
      .Help("if this is text, put it in quotes");
}

Diagnostic ExplainAfterAttribute(TokenRef value, TokenRef found) {
  if (std::optional<Diagnostic> known = ExplainAfterValue(value, found)) return std::move(*known);
  if (found.Is(kAssign)) return ExplainEqualsInValue(found);
  if (found.Is(kComma) && IsNumber(found.previous().kind()) && found.next().touches_previous() &&
      IsNumber(found.next().kind())) {
    return Diagnostic(Code::kNumber, found.range(), "a number cannot contain a comma")
        .Help("write digits and a decimal point only, or put several numbers in a list `[a, b]`");
  }
  if (found.Is(kComma)) {
    return Diagnostic(Code::kUnopenedBracket, found.range(),
                      "values separated by a comma must be in a list's brackets")
        .Help("write `[a, b]`");
  }
  return ExplainRunOn(found, "a newline");
}

Diagnostic ExplainAfterItem(TokenRef opener, TokenRef value, TokenRef found) {
  if (std::optional<Diagnostic> known = ExplainAfterValue(value, found)) return std::move(*known);
  if (!found.Is(kAssign) && !found.Is(kColon)) return ExplainRunOn(found, "a comma");
  if (opener.Is(kOpenBrace)) return ExplainEqualsInValue(found);
  if (opener.Is(kOpenParen)) {
    return Diagnostic(Code::kAssignment, found.range(), "a call's arguments have no names")
        .Help("pass the values alone, in order");
  }
  return Diagnostic(Code::kAssignment, found.range(),
                    "a list holds values; keys belong in an object's braces")
      .Help("write `{key = value}`, or `[{key = value}]` for a list of objects");
}

Diagnostic ExplainBeforeCloser(TokenRef opener, TokenRef value, TokenRef found) {
  const TokenRef last = found.previous();
  if (found.Is(CloserOf(opener.kind())) && found.flaw() == Flaw::kNone) {
    return Diagnostic(
               Code::kLineBreak, Range::EmptyAt(last.end()),
               Compose("the closing {} must be on this line: a newline ends the value", Cite(found.text())))
        .Help(Compose("move the {} up to this line", Cite(found.text())))
        .Fix(TextEdit::Insert(last.end(), std::string(NameOf(found.kind()))))
        .Fix(TextEdit::Delete(found.range()));
  }
  if (found.Is(kComma)) {
    return Diagnostic(Code::kSeparator, found.range(),
                      opener.Is(kOpenParen) ? "parentheses hold one value, with no comma: Alloy has no tuples"
                                            : "an index is one value, with no comma")
        .Help("write a list as `[a, b]`, after `=` or a comma");
  }
  if (found.Is(kColon) && opener.Is(kOpenBracket)) {
    return Diagnostic(Code::kOperator, found.range(), "Alloy has no slices")
        .Help("index one element at a time");
  }
  if (std::optional<Diagnostic> known = ExplainAfterValue(value, found)) return std::move(*known);
  if (found.Is(kAssign)) return ExplainEqualsInValue(found);
  return ExplainRunOn(found, Cite(NameOf(CloserOf(opener.kind()))));
}

bool OnlyLacksComma(TokenRef opener, TokenRef found) {
  const TokenRef last = found.previous();
  if (found.starts_line()) return StartsValue(found.kind());
  if (opener.Is(kOpenBrace))
    return IsKey(found.kind()) && (found.next().Is(kAssign) || found.next().Is(kColon));
  if (!StartsValue(found.kind()) || found.Is(kPlaceholder) || ExplainOperator(found, found) ||
      ExplainOperator(last, last)) {
    return false;
  }
  if (found.touches_previous())
    return IsCloser(last.kind()) || (IsString(last.kind()) && IsString(found.kind()));
  if (found.Is(kOpenBrace) || found.next().Is(kOpenBrace)) return last.Is(kCloseBrace);
  // `[10 MB]` and `[some text]` lack quotes instead.
  return !IsWord(last) || !found.Is(kIdentifier) || found.next().Is(kDot);
}

Diagnostic ExplainMissingComma(TokenRef opener, TokenRef found) {
  const TextEdit comma = TextEdit::Insert(found.previous().end(), ",");
  const std::string_view item = opener.Is(kOpenBrace)   ? "field"
                                : opener.Is(kOpenParen) ? "argument"
                                                        : "element";
  if (IsCloser(found.kind())) {
    return Diagnostic(Code::kMissingComma, comma.range, Compose("missing comma after the last {}", item))
        .Help(Compose("add `,`: one is needed when the closing {} is on a later line", Cite(found.text())))
        .Fix(comma);
  }
  if (found.Is(kMinus) && !found.next().touches_previous()) {
    return Diagnostic(Code::kMissingComma, comma.range, Compose("missing comma after this {}", item))
        .Help("add `,` and leave out YAML's dashes; to subtract, end this line with `-`");
  }
  const std::string_view otherwise = OtherwiseThanComma(opener, found);
  return Diagnostic(Code::kMissingComma, comma.range, Compose("missing comma after this {}", item))
      .Help(Compose("add `,`{}{}", otherwise.empty() ? "" : "; or, ", otherwise))
      .FixIf(otherwise.empty(), comma);
}

Diagnostic ExplainItemSeparator(TokenRef found) {
  if (found.Is(kSemicolon)) {
    return Diagnostic(Code::kSeparator, found.range(), "items are separated by a comma, not by a semicolon")
        .Help("write `,`")
        .FixIf(!found.starts_line(), {found.range(), ","});
  }
  return Diagnostic(Code::kLineBreak, found.range(), "a comma cannot start a line")
      .Help("move it to the end of the line above")
      .Fix(TextEdit::Insert(found.previous().end(), ","))
      .Fix(TextEdit::Delete(found.range()));
}

Diagnostic ExplainNotAField(TokenRef opener, TokenRef found) {
  if (found.Is(kComma) || IsCloser(found.kind())) return ExplainMissingValue(found);
  if (found.Is(kPlaceholder) || found.Is(kUnknown) || found.text().starts_with("..."))
    return ExplainForeignValue(found);
  if (StartsStatement(found)) {
    return Diagnostic(Code::kAssignment, found.RangeThrough(SkipHeader(found)),
                      "an object cannot contain a block")
        .See(opener.range(), "the object opens here")
        .Help(
            "add `=` for a nested object; or, if the outer one is meant as a block, remove the `=` before "
            "it");
  }
  if (found.Is(kOpenBrace)) {
    return Diagnostic(Code::kAssignment, found.range(), "an object inside an object needs a key")
        .Help("write `key = { ... }`, or use square brackets for a list of objects: `[{ ... }]`");
  }
  if (found.Is(kOpenBracket) || found.Is(kOpenParen)) {
    return Diagnostic(Code::kName, found.range(),
                      "an object's key is an identifier or a string, and cannot be computed")
        .Help("write `{key = value}`, or `[a, b]` for a list");
  }
  if (IsKey(found.kind()) && !found.next().starts_line() && StartsValue(found.next().kind()) &&
      !found.next().Is(kOpenParen)) {
    return ExplainMissingEquals(found);
  }
  return Diagnostic(Code::kAssignment, found.range(),
                    "expected `key = value` in an object's braces, found " + Cite(found.text()))
      .Help("give the key an equals sign and a value, or use square brackets for a list: `[a, b]`");
}

}  // namespace oxbow::syntax::alloy
