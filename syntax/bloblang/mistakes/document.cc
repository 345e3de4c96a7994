#include "syntax/bloblang/mistakes/document.h"

#include <algorithm>

#include "syntax/bloblang/lookahead.h"
#include "syntax/bloblang/mistakes/tokens.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/mistakes/characters.h"
#include "syntax/mistakes/document.h"
#include "syntax/quotes.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

// After a value, `//` may be another language's operator, as in `a // 2`. Words with a space are prose.
bool IsSurelyComment(const Source& source, const Comment& comment) {
  const std::string_view before = source.text().substr(0, comment.range.start);
  const std::size_t last = before.find_last_not_of(" \t");
  if (last == std::string_view::npos || IsOneOf(before[last], "\n,{[(")) return true;
  const std::string_view text = source.Slice(comment.range);
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == ' ' && IsAsciiLetter(text[at - 1]) && IsAsciiLetter(text[at + 1])) return true;
  }
  return false;
}

// All the comments of one foreign style are one mistake, with one fix.
void DiagnoseComments(const Source& source, const Lexed& lexed, std::string_view mark,
                      Diagnostics& diagnostics) {
  std::optional<Diagnostic> diagnostic;
  for (const Comment& comment : lexed.comments) {
    if (!source.Slice(comment.range).starts_with(mark)) continue;
    const Range range = Range::At(comment.range.start, 2);
    const bool certain = mark != "/*" && IsSurelyComment(source, comment);
    if (!diagnostic) {
      diagnostic =
          Diagnostic(Code::kComment, range, Compose("`{}` does not start a comment in Bloblang", mark))
              .Help(certain || mark != "//"
                        ? "start each line of a comment with `#`"
                        : "start a comment with `#`; to divide, write `/`, and for a default, `|`");
    }
    if (certain) diagnostic->fix.push_back({range, "#"});
  }
  if (diagnostic) diagnostics.Add(std::move(*diagnostic));
}

// `{{ .Values.x }}` and `{% if x %}`. In `{{"a": 1}}` the inner braces are an object's.
std::optional<Diagnostic> ExplainTemplateAt(const Tree& tree, TokenRef brace) {
  const TokenRef second = brace.next();
  if (!second.touches_previous() || (!second.Is(kOpenBrace) && !second.Is(kPercent))) return std::nullopt;
  const std::string_view line = NearbyLine(tree.source().text().substr(brace.start()));
  const std::size_t end = line.find(second.Is(kPercent) ? "%}" : "}}", 2);
  if (end == std::string_view::npos || end == 2) return std::nullopt;
  const TokenRef first = second.next();
  const bool is_object = second.Is(kOpenBrace) && !first.Is(kDot) && !first.Is(kMinus) &&
                         (first.Is(kString) || IsOneOf(':', line.substr(0, end)));
  if (is_object) return std::nullopt;
  return ExplainTemplate(Range::At(brace.start(), end + 2), line.substr(0, end + 2));
}

// Terraform's `%{ if x }` and `%{~ endif ~}`, and `<%= x %>`.
std::optional<Diagnostic> ExplainDirectiveAt(const Tree& tree, TokenRef first) {
  const std::string_view line = NearbyLine(tree.source().text().substr(first.start()));
  if (!line.starts_with("%{") && !line.starts_with("<%")) return std::nullopt;
  const std::string_view closer = first.Is(kPercent) ? "}" : "%>";
  const std::size_t end = line.find(closer, 2);
  if (end == std::string_view::npos) return std::nullopt;
  return ExplainTemplate(Range::At(first.start(), end + closer.size()), line.substr(0, end + closer.size()));
}

// What a template leaves in or out decides whether the rest is right, so nothing else is judged.
std::optional<Diagnostic> FindTemplate(const Tree& tree) {
  for (TokenRef token = tree.root().first_token(); !token.Is(kEndOfFile); token = token.next()) {
    if (token.Is(kPlaceholder) && !token.text().starts_with("${!")) return ExplainForeignValue(token);
    std::optional<Diagnostic> found;
    if (token.Is(kOpenBrace)) found = ExplainTemplateAt(tree, token);
    if (token.Is(kPercent) || token.Is(kLess)) found = ExplainDirectiveAt(tree, token);
    if (found) return found;
  }
  return std::nullopt;
}

std::optional<Diagnostic> FindYamlOrFence(const Tree& tree) {
  const TokenRef first = tree.root().first_token();
  if (first.text().starts_with("```")) {
    return Diagnostic(Code::kOtherFormat, Range::At(first.start(), 3),
                      "this Markdown code fence is not Bloblang")
        .Help("remove the lines of three backticks, and any text outside them");
  }
  TokenRef key = first;
  while (key.Is(kMinus)) key = key.next();
  if (!key.Is(kIdentifier) || !IsOnLine(key.next(), kColon)) return std::nullopt;
  const TokenRef value = key.next().next();
  const bool is_yaml = key != first || value.starts_line() || value.Is(kPipe) || value.Is(kGreater) ||
                       IsOneOf(key.text(), {"mapping", "mutation", "bloblang", "check", "label"});
  if (!is_yaml) return std::nullopt;
  return Diagnostic(Code::kOtherFormat, key.RangeThrough(key.next()), "this file is YAML, not Bloblang")
      .Help("keep only the mapping, or give the file a name that ends in `.yaml`");
}

Diagnostic ExplainBareReturns(const Tree& tree, const Lexed& lexed) {
  std::vector<TextEdit> fix;
  fix.reserve(lexed.bare_returns.size());
  for (const std::uint32_t offset : lexed.bare_returns) {
    fix.push_back({Range::At(offset, 1), tree.source().data()[offset + 1] == '\r' ? "" : "\n"});
  }
  return ExplainBareCarriageReturns(std::move(fix), Language::kBloblang);
}

}  // namespace

void DiagnoseTrivia(const Source& source, const Lexed& lexed, Diagnostics& diagnostics) {
  if (std::optional<Diagnostic> invalid =
          lexed.has_non_ascii ? DiagnoseInvalidUtf8(source.text()) : std::nullopt) {
    // In the wrong encoding, what else seems wrong may not be.
    diagnostics = Only(std::move(*invalid));
    return;
  }
  DiagnoseLookalikes(source, lexed.lookalikes, Language::kBloblang, diagnostics);
  for (const std::string_view mark : {"//", "/*", "--"}) DiagnoseComments(source, lexed, mark, diagnostics);
}

bool EndsInUnclosedComment(const Source& source, const Lexed& lexed) {
  return !lexed.comments.empty() && IsUnclosedComment(source.Slice(lexed.comments.end()[-1].range));
}

Diagnostics TraceToCommonCause(const Tree& tree, const Lexed& lexed, Diagnostics diagnostics) {
  if (!diagnostics.empty() && diagnostics.front().code == Code::kEncoding) return diagnostics;
  const bool has_errors =
      !diagnostics.empty() || tree.root().children().empty() || !tree.source().text().ends_with('\n');
  if (std::optional<Diagnostic> cause = FindBareCarriageReturns(tree, has_errors, Language::kBloblang);
      cause && has_errors) {
    return Only(std::move(*cause));
  }
  if (!lexed.bare_returns.empty()) return Only(ExplainBareReturns(tree, lexed));
  if (diagnostics.empty() && tree.root().children().empty()) {
    return Only(Diagnostic(Code::kMissingValue, Range::EmptyAt(0), "this mapping has no statement")
                    .Help("to keep each message as it is, write `root = this`"));
  }
  if (diagnostics.empty()) return diagnostics;
  for (const auto find : {FindMergeConflict, FindPastedMargin, FindYamlOrFence, FindTemplate}) {
    if (std::optional<Diagnostic> cause = find(tree)) return Only(std::move(*cause));
  }
  return diagnostics;
}

void DiagnoseEnds(const Tree& tree, Diagnostics& diagnostics, std::vector<TextEdit>* repairs) {
  const std::string_view text = tree.source().text();
  const bool is_sound = diagnostics.empty();
  const auto report = [&](Diagnostic diagnostic) {
    repairs != nullptr ? repairs->push_back(diagnostic.fix.front()) : diagnostics.Add(std::move(diagnostic));
  };
  if (text.starts_with(kByteOrderMark)) {
    const Range mark = Range::At(0, kByteOrderMark.size());
    report(Diagnostic(Code::kEncoding, mark,
                      "Bloblang does not allow the invisible byte order mark (U+FEFF) that starts this file")
               .Help("save it as UTF-8 without one, or run `oxbow fmt`")
               .Fix(TextEdit::Delete(mark)));
  }
  if (is_sound && !tree.comments().empty() && !IsOneOf('\n', text.substr(tree.comments().back().range.end))) {
    const Range end = Range::EmptyAt(text.size());
    report(Diagnostic(Code::kComment, tree.comments().back().range,
                      "a comment must end with a line end, even the last one")
               .Help("add a line end after it; in YAML, use a `|` block rather than `|-` or quotes")
               .Fix({end, "\n"}));
  }
}

}  // namespace oxbow::syntax::bloblang
