#include "syntax/alloy/mistakes/document.h"

#include <algorithm>
#include <optional>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/literals.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

constexpr std::size_t kNotFound = std::string_view::npos;

std::size_t FindAtLineStart(std::string_view text, std::string_view mark) {
  for (std::size_t at = 0; (at = text.find(mark, at)) != kNotFound; at += mark.size()) {
    if (at == 0 || text[at - 1] == '\n') return at;
  }
  return kNotFound;
}

// Only LF ends a line, so such a file is one line, and its first `//` hides all the rest.
std::optional<Diagnostic> FindBareCarriageReturns(const Tree& tree, bool has_errors) {
  const std::string_view text = tree.source().text();
  const std::size_t line_feed = text.find('\n');
  if (line_feed != kNotFound) {
    // An editor may have added one LF at the very end. That file is taken as it is unless it suffers.
    const auto hides_lines = [&](const Comment& comment) {
      const std::string_view spelling = tree.source().Slice(comment.range);
      return spelling.starts_with("//") && std::ranges::count(spelling, '\r') > 1;
    };
    if (line_feed + 1 != text.size() || !(has_errors || std::ranges::any_of(tree.comments(), hides_lines))) {
      return std::nullopt;
    }
  }
  const std::string_view content = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  std::vector<TextEdit> edits;
  const Token* token = tree.tokens().data();
  for (std::size_t at = 0; (at = text.find('\r', at)) != kNotFound; ++at) {
    while (token->range.end <= at) ++token;
    const bool in_string = token->range.start < at && token->flaw == Flaw::kNone && IsString(token->kind);
    if (!in_string) edits.push_back({Range::At(at, 1), "\n"});
  }
  if (edits.empty() || edits.front().range.start >= content.size()) return std::nullopt;
  Diagnostic diagnostic(
      Code::kLineEnding, edits.front().range,
      "this file's lines end in a bare carriage return (CR), which Alloy does not take for a line end");
  diagnostic.fix = std::move(edits);
  return std::move(diagnostic)
      .Help(R"(save it with LF or CRLF line endings, or convert it with `tr '\r' '\n'`)");
}

std::optional<Diagnostic> FindMergeConflict(const Tree& tree) {
  const std::string_view text = tree.source().text();
  const std::size_t marker = FindAtLineStart(text, "<<<<<<<");
  if (marker == kNotFound || FindAtLineStart(text.substr(marker), ">>>>>>>") == kNotFound)
    return std::nullopt;
  return Diagnostic(Code::kMergeConflict, Range::At(marker, 7), "this merge conflict is not resolved")
      .Help("keep one side, and delete the `<<<<<<<`, `=======` and `>>>>>>>` markers");
}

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
    const std::size_t before = offset > 0 ? text.find_last_not_of(" \t\r\n", offset - 1) : kNotFound;
    return before != kNotFound && std::string_view("=[({,+").find(text[before]) != kNotFound;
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

Diagnostics Only(Diagnostic cause) {
  Diagnostics diagnostics;
  diagnostics.Add(std::move(cause));
  return diagnostics;
}

}  // namespace

Diagnostics TraceToCommonCause(const Tree& tree, Diagnostics diagnostics) {
  if (std::optional<Diagnostic> cause = FindBareCarriageReturns(tree, !diagnostics.empty()))
    return Only(std::move(*cause));
  if (diagnostics.empty() || diagnostics.front().code == Code::kEncoding) return diagnostics;
  for (const auto find :
       {FindMergeConflict, FindCodeFence, FindMissingBacktick, FindTemplate, FindJsonOrYaml}) {
    if (std::optional<Diagnostic> cause = find(tree)) return Only(std::move(*cause));
  }
  return diagnostics;
}

}  // namespace oxbow::syntax::alloy
