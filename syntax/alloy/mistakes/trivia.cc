#include "syntax/alloy/mistakes/trivia.h"

#include <algorithm>

#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/mistakes/characters.h"
#include "syntax/quotes.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

Diagnostic ExplainComment(std::string_view text, std::uint32_t offset) {
  if (text.starts_with("/*")) {
    return Diagnostic(Code::kComment, Range::At(offset, 2),
                      "unterminated comment: this `/*` has no closing `*/`")
        .Help("end the comment with `*/`");
  }
  if (text.starts_with("<!--")) {
    return Diagnostic(Code::kComment, Range::At(offset, 4), "`<!--` does not start a comment in Alloy")
        .Help("put the comment between `/*` and `*/`");
  }
  return Diagnostic(Code::kComment, Range::At(offset, 1),
                    Compose("`{}` does not start a comment in Alloy", text[0]))
      .Help("start comments with `//`")
      .Fix({Range::At(offset, 1), "//"});
}

// A paragraph of `#` lines is one mistake.
void DiagnoseComments(const Source& source, const Lexed& lexed, Diagnostics& diagnostics) {
  for (const Comment* comment = lexed.comments.begin(); comment != lexed.comments.end(); ++comment) {
    const std::string_view text = source.Slice(comment->range);
    if (text.starts_with('/') && !IsUnclosedComment(text)) continue;
    Diagnostic diagnostic = ExplainComment(text, comment->range.start);
    while (!diagnostic.fix.empty() && comment + 1 != lexed.comments.end() &&
           comment[1].line == comment->line + 1 && comment[1].next_token == comment->next_token &&
           source.Slice(comment[1].range).starts_with(text[0])) {
      ++comment;
      diagnostic.fix.push_back({Range::At(comment->range.start, 1), "//"});
    }
    diagnostics.Add(std::move(diagnostic));
    if (diagnostics.overflowed()) return;
  }
}

// The first of each, in a string or a comment. Elsewhere the lexer has made them tokens or lookalikes.
void DiagnoseForbidden(const Source& source, const Lexed& lexed, Diagnostics& diagnostics) {
  const std::string_view text = source.text();
  for (const std::string_view forbidden : {std::string_view("\0", 1), kByteOrderMark}) {
    const std::size_t offset = text.find(forbidden, forbidden == kByteOrderMark ? 1 : 0);
    if (offset == std::string_view::npos || std::ranges::binary_search(lexed.lookalikes, offset)) continue;
    const auto same_place = [&](const Diagnostic& known) { return known.range.start == offset; };
    if (std::ranges::any_of(diagnostics, same_place)) continue;
    diagnostics.Add(
        ExplainCharacter(text.substr(offset), static_cast<std::uint32_t>(offset), Language::kAlloy));
  }
}

}  // namespace

void DiagnoseTrivia(const Source& source, const Lexed& lexed, Diagnostics& diagnostics) {
  DiagnoseLookalikes(source, lexed.lookalikes, Language::kAlloy, diagnostics);
  if (!lexed.has_bad_trivia) return;
  if (std::optional<Diagnostic> invalid = DiagnoseInvalidUtf8(source.text())) {
    // In the wrong encoding, what else seems wrong may not be.
    diagnostics = {};
    diagnostics.Add(std::move(*invalid));
    return;
  }
  Diagnostics comments(diagnostics.limit());
  DiagnoseComments(source, lexed, comments);
  diagnostics.AddAll(std::move(comments));
  DiagnoseForbidden(source, lexed, diagnostics);
}

bool EndsInUnclosedComment(const Source& source, const Lexed& lexed) {
  return !lexed.comments.empty() && IsUnclosedComment(source.Slice(lexed.comments.end()[-1].range));
}

}  // namespace oxbow::syntax::alloy
