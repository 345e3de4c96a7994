#include "syntax/mistakes/document.h"

#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <utility>

#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/mistakes/wording.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/tree_builder.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

std::size_t FindAtLineStart(std::string_view text, std::string_view mark) {
  for (std::size_t at = 0; (at = text.find(mark, at)) != std::string_view::npos; at += mark.size()) {
    if (at == 0 || text[at - 1] == '\n') return at;
  }
  return std::string_view::npos;
}

// Whether `text` has several lines that are not blank, and `holds` is true of each.
template <typename Predicate>
bool AllLines(std::string_view text, Predicate holds) {
  std::size_t count = 0;
  for (text.remove_prefix(ByteOrderMarkSize(text)); !text.empty();) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) continue;
    if (!holds(line)) return false;
    ++count;
  }
  return count > 1;
}

// What stands in the margin of each line; empty if nothing does.
std::string_view DescribeMargin(std::string_view text) {
  std::uint64_t previous = 0;
  const auto counts_on = [&](std::string_view line) {
    std::uint64_t number = 0;
    std::from_chars(line.data() + line.find_first_not_of(" \t"), line.data() + line.size(), number);
    const std::uint64_t before = std::exchange(previous, number);
    return number > 0 && (before == 0 || number == before + 1);
  };
  if (AllLines(text, counts_on)) return "a line number";
  if (AllLines(text, [](std::string_view line) { return line[0] == '>'; })) return "the `>` of a quotation";
  bool adds = false;
  const auto is_of_diff = [&](std::string_view line) {
    adds = adds || line[0] == '+';
    return IsOneOf(line[0], "+- @\\") || line.starts_with("diff ") || line.starts_with("index ");
  };
  return AllLines(text, is_of_diff) && adds ? "the `+`, `-` or space of a diff" : "";
}

// One that the lexer took whole, or one inside text that lacks its quotes or has the wrong ones.
bool HoldsTemplateMarker(const Source& source, const Token& token) {
  if (token.kind == TokenKind::kPlaceholder) return true;
  const std::string_view text = source.Slice(token.range);
  const bool is_misquoted = token.kind == TokenKind::kString && !text.starts_with('"') && IsOneOf('"', text);
  if (token.kind != TokenKind::kBareText && !is_misquoted) return false;
  constexpr std::string_view kMarkers[] = {"{{", "{%", "%{", "${", "<%"};
  return std::ranges::any_of(
      kMarkers, [&](std::string_view marker) { return text.find(marker) != std::string_view::npos; });
}

}  // namespace

Tree OpaqueTree(const Source& source) {
  const auto last_line = static_cast<std::uint32_t>(std::ranges::count(source.text(), '\n') + 1);
  Buffer<Token> tokens;
  tokens.Append({Range::At(0, source.size()), 1, TokenKind::kUnknown, true, false, Flaw::kNone});
  tokens.Append({Range::EmptyAt(source.size()), last_line, TokenKind::kEndOfFile, true, true, Flaw::kNone});
  TreeBuilder builder(tokens.size());
  const NodeId error = builder.Add(NodeKind::kError, TokenId{0}, TokenId{0}, NodeId::kNone);
  builder.Add(NodeKind::kFile, TokenId{0}, TokenId{1}, error);
  return {source, std::move(tokens), {}, builder.Take()};
}

std::optional<Tree> RefuseNonText(const Source& source, Diagnostics& diagnostics) {
  if (source.size() > kMaxSourceSize) throw std::length_error("the source is over 256 MiB");
  std::optional<Diagnostic> not_text = DiagnoseNonText(source.text());
  if (!not_text) return std::nullopt;
  diagnostics.Add(std::move(*not_text));
  return OpaqueTree(source);
}

std::optional<Diagnostic> FindMergeConflict(const Tree& tree) {
  const std::string_view text = tree.source().text();
  const std::size_t marker = FindAtLineStart(text, "<<<<<<<");
  if (marker == std::string_view::npos ||
      FindAtLineStart(text.substr(marker), ">>>>>>>") == std::string_view::npos)
    return std::nullopt;
  return Diagnostic(Code::kMergeConflict, Range::At(marker, 7), "this merge conflict is not resolved")
      .Help("keep one side, and delete the `<<<<<<<`, `=======` and `>>>>>>>` markers");
}

std::optional<Diagnostic> FindPastedMargin(const Tree& tree) {
  const std::string_view margin = DescribeMargin(tree.source().text());
  if (margin.empty()) return std::nullopt;
  return Diagnostic(Code::kOtherFormat, tree.root().first_token().range(),
                    Compose("each line starts with {}, which was pasted with the code", margin))
      .Help("remove it from each line, or copy the raw file");
}

std::optional<Diagnostic> FindBareCarriageReturns(const Tree& tree, bool has_errors, Language language) {
  const std::string_view text = tree.source().text();
  const std::size_t line_feed = text.find('\n');
  if (line_feed != std::string_view::npos) {
    // An editor may have added one LF at the very end. That file is taken as it is unless it suffers.
    const auto hides_lines = [&](const Comment& comment) {
      const std::string_view spelling = tree.source().Slice(comment.range);
      return !spelling.starts_with("/*") && std::ranges::count(spelling, '\r') > 1;
    };
    if (line_feed + 1 != text.size() || !(has_errors || std::ranges::any_of(tree.comments(), hides_lines))) {
      return std::nullopt;
    }
  }
  const std::string_view content = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  std::vector<TextEdit> edits;
  const Token* token = tree.tokens().data();
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string_view::npos; ++at) {
    while (token->range.end <= at) ++token;
    const bool in_string = token->range.start < at && token->flaw == Flaw::kNone && IsString(token->kind);
    if (!in_string) edits.push_back({Range::At(at, 1), "\n"});
  }
  if (edits.empty() || edits.front().range.start >= content.size()) return std::nullopt;
  return ExplainBareCarriageReturns(std::move(edits), language);
}

Diagnostics Only(Diagnostic cause) {
  Diagnostics diagnostics;
  diagnostics.Add(std::move(cause));
  return diagnostics;
}

void DropDoubtfulFixes(const Tree& tree, Diagnostics& diagnostics) {
  const auto holds_marker = [&](const Token& token) { return HoldsTemplateMarker(tree.source(), token); };
  const bool is_template =
      diagnostics.Has(Code::kTemplate) || std::ranges::any_of(tree.tokens(), holds_marker);
  if (!is_template && std::ranges::count(tree.tokens(), Flaw::kUnpaired, &Token::flaw) == 0) return;
  Diagnostics kept(diagnostics.limit());
  for (Diagnostic diagnostic : diagnostics) {
    const bool is_of_bytes = diagnostic.code == Code::kLineEnding || diagnostic.code == Code::kCharacter;
    if (is_template || !(is_of_bytes || diagnostic.code == Code::kUnopenedBracket)) diagnostic.fix.clear();
    kept.Add(std::move(diagnostic));
  }
  diagnostics.Filter([](const Diagnostic&) { return false; });  // It still knows whether there were more.
  diagnostics.AddAll(std::move(kept));
}

Diagnostic ExplainTemplate(Range range, std::string_view placeholder) {
  return Diagnostic(Code::kTemplate, range,
                    Compose("{} is a template placeholder that was never filled in", Cite(placeholder)))
      .Help("render the template (with Helm, Jinja, Terraform or the like) and give oxbow the result");
}

Diagnostic ExplainBareCarriageReturns(std::vector<TextEdit> fix, Language language) {
  Diagnostic diagnostic(
      Code::kLineEnding, fix.front().range,
      Compose("this file's lines end in a bare carriage return (CR), which {} does not take for a line end",
              TitleOf(language)));
  diagnostic.fix = std::move(fix);
  return std::move(diagnostic)
      .Help(R"(save it with LF or CRLF line endings, or convert it with `tr '\r' '\n'`)");
}

}  // namespace oxbow::syntax
