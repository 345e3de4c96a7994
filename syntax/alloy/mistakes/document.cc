#include "syntax/alloy/mistakes/document.h"

#include <algorithm>
#include <optional>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/literals.h"
#include "syntax/mistakes/document.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

std::optional<Diagnostic> FindCodeFence(const Tree& tree) {
  for (TokenRef token = tree.root().first_token(); !token.Is(kEndOfFile); token = token.next()) {
    if (token.starts_line() && token.text() == "``" && token.next().touches_previous() &&
        token.next().Is(kRawString)) {
      return Diagnostic(Code::kOtherFormat, Range::At(token.start(), 3),
                        "this Markdown code fence is not Alloy")
          .Help("remove the lines of three backticks, and any text outside them");
    }
  }
  return std::nullopt;
}

// What a template leaves in or out decides whether the rest is right, so nothing else is judged.
std::optional<Diagnostic> FindTemplate(const Tree& tree) {
  for (TokenRef token = tree.root().first_token(); !token.Is(kEndOfFile); token = token.next()) {
    if (token.Is(kPlaceholder) && !token.text().starts_with('$')) return ExplainForeignValue(token);
  }
  return std::nullopt;
}

std::optional<Diagnostic> FindJsonOrYaml(const Tree& tree) {
  const TokenRef first = tree.root().first_token();
  if (first.Is(kEndOfFile)) return std::nullopt;
  const auto explain = [&](std::string_view format) -> Diagnostic {
    return Diagnostic(Code::kOtherFormat, first.range(),
                      "this file is " + std::string(format) + ", not Alloy")
        .Help("Alloy writes `name = value` with no colon, and nests blocks as `name \"label\" { ... }`");
  };
  const TokenRef brace = first.Is(kOpenBracket) ? first.next() : first;
  if (brace.Is(kOpenBrace) && brace.next().Is(kString) && brace.next().next().Is(kColon))
    return explain("JSON");

  // YAML if `key:` lines are at the top level, and no line there is Alloy's.
  std::size_t keys = 0;
  const std::string_view text = tree.source().text();
  for (TokenRef token = first; !token.Is(kEndOfFile); token = token.next()) {
    if (!token.starts_line() || !token.Is(kIdentifier)) continue;
    if (token != first && text[token.start() - 1] != '\n') continue;
    if (StartsStatement(token)) return std::nullopt;
    keys += IsOnLine(token.next(), kColon) && !token.next().next().Is(kAssign) ? 1U : 0U;
  }
  return keys > 1 ? std::optional(explain("YAML")) : std::nullopt;
}

Diagnostic ExplainUnopenedRawString(std::uint32_t backtick) {
  return Diagnostic(Code::kUnclosedString, Range::At(backtick, 1),
                    "unterminated raw string: this backtick has no opening one to match")
      .Help("give the string both its backticks");
}

// After a missing backtick, each string is read as code and the code between as strings. The first
// string whose backtick stands where only the other end's could is to blame.
std::optional<Diagnostic> FindMissingBacktick(const Tree& tree) {
  const std::string_view text = tree.source().text();
  const auto is_unclosed = [](const Token& token) {
    return token.kind == kRawString && token.flaw != Flaw::kNone;
  };
  if (std::ranges::none_of(tree.tokens(), is_unclosed) && std::ranges::count(text, '`') % 2 == 0)
    return std::nullopt;
  const auto precedes_value = [&](std::size_t offset) {
    const std::size_t before =
        offset > 0 ? text.find_last_not_of(" \t\r\n", offset - 1) : std::string_view::npos;
    return before != std::string_view::npos &&
           std::string_view("=[({,+").find(text[before]) != std::string_view::npos;
  };
  for (TokenRef token = tree.root().first_token(); !token.Is(kEndOfFile); token = token.next()) {
    if (token.Is(kBareText) && token.text().ends_with('`')) return ExplainUnopenedRawString(token.end() - 1);
    if (!token.Is(kRawString)) continue;
    if (token.touches_previous() && !precedes_value(token.start()))
      return ExplainUnopenedRawString(token.start());
    if (token.flaw() != Flaw::kNone) return ExplainString(token);
    if (token.end_line() > token.line() && precedes_value(token.end() - 1)) {
      return ExplainString(token).See(Range::At(token.end() - 1, 1), "so it runs on to this one");
    }
  }
  return std::nullopt;
}

}  // namespace

Diagnostics TraceToCommonCause(const Tree& tree, Diagnostics diagnostics) {
  if (std::optional<Diagnostic> cause = FindBareCarriageReturns(tree, !diagnostics.empty(), Language::kAlloy))
    return Only(std::move(*cause));
  if (diagnostics.empty() || diagnostics.front().code == Code::kEncoding) return diagnostics;
  for (const auto find : {FindMergeConflict, FindPastedMargin, FindCodeFence, FindMissingBacktick,
                          FindTemplate, FindJsonOrYaml}) {
    if (std::optional<Diagnostic> cause = find(tree)) return Only(std::move(*cause));
  }
  return diagnostics;
}

}  // namespace oxbow::syntax::alloy
