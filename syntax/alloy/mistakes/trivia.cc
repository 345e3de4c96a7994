#include "syntax/alloy/mistakes/trivia.h"

#include <algorithm>
#include <map>

#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

bool IsUnclosed(std::string_view comment) {
  return comment.starts_with("/*") && (comment.size() < 4 || !comment.ends_with("*/"));
}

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
    if (text.starts_with('/') && !IsUnclosed(text)) continue;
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

// Text pasted from a web page has the same character all through it: one mistake, with one fix.
void DiagnoseLookalikes(const Source& source, const Lexed& lexed, Diagnostics& diagnostics) {
  std::map<char32_t, Diagnostic> by_character;
  for (const std::uint32_t offset : lexed.lookalikes) {
    const std::string_view text = source.text().substr(offset);
    const Character character = FirstCharacter(text);
    const Lookalike* lookalike = FindLookalike(character.code_point);
    const char ascii = lookalike != nullptr ? lookalike->ascii : ' ';
    auto found = by_character.find(character.code_point);
    if (found == by_character.end()) {
      found = by_character.emplace(character.code_point, ExplainCharacter(text, offset)).first;
    }
    found->second.fix.push_back({Range::At(offset, character.size), std::string(ascii != 0 ? 1 : 0, ascii)});
  }
  for (auto& [code_point, diagnostic] : by_character) {
    if (diagnostic.fix.size() > 1) diagnostic.help += Compose(" (it occurs {} times)", diagnostic.fix.size());
    diagnostics.Add(std::move(diagnostic));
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
    diagnostics.Add(ExplainCharacter(text.substr(offset), static_cast<std::uint32_t>(offset)));
  }
}

}  // namespace

void DiagnoseTrivia(const Source& source, const Lexed& lexed, Diagnostics& diagnostics) {
  DiagnoseLookalikes(source, lexed, diagnostics);
  if (!lexed.has_bad_trivia) return;
  if (std::optional<Diagnostic> invalid = DiagnoseInvalidUtf8(source.text())) {
    // In the wrong encoding, what else seems wrong may not be.
    diagnostics = {};
    diagnostics.Add(std::move(*invalid));
    return;
  }
  Diagnostics comments;
  DiagnoseComments(source, lexed, comments);
  diagnostics.AddAll(std::move(comments));
  DiagnoseForbidden(source, lexed, diagnostics);
}

bool EndsInUnclosedComment(const Source& source, const Lexed& lexed) {
  return !lexed.comments.empty() && IsUnclosed(source.Slice(lexed.comments.end()[-1].range));
}

Diagnostic ExplainCharacter(std::string_view text, std::uint32_t offset) {
  const Character character = FirstCharacter(text);
  const char32_t code_point = character.code_point;
  const auto explain = [&](std::string message, std::string help) -> Diagnostic {
    return Diagnostic(Code::kCharacter, Range::At(offset, character.size), std::move(message))
        .Help(std::move(help));
  };
  const std::string number = Compose("U+{:04X}", static_cast<std::uint32_t>(code_point));
  if (code_point == 0) {
    return explain("a NUL byte is not allowed, even in a string or a comment",
                   R"(remove it; in a string, write `\x00`)");
  }
  if (code_point == 0xFEFF) {
    return explain("an invisible byte order mark (U+FEFF) is allowed only at the very start of a file",
                   "remove it; joining files leaves them behind");
  }
  if (text.starts_with("&amp;"))
    return explain("the HTML entity `&amp;` stands in place of `&`", "write `&`");
  if (const Lookalike* lookalike = FindLookalike(code_point)) {
    const std::string name = Compose("{} ({})", number, lookalike->name);
    if (lookalike->ascii == 0) return explain("invisible character " + name, "remove it");
    if (lookalike->ascii == ' ') {
      return explain(name + " only looks like a space; such characters come with pasted text",
                     "replace it with an ordinary space");
    }
    return explain(Compose("the Unicode character {} only looks like `{}`", name, lookalike->ascii),
                   Compose("replace it with the ASCII `{}`", lookalike->ascii));
  }
  if (!IsPrintable(code_point)) return explain("invisible control character " + number, "remove it");
  const std::string shown = Cite(text.substr(0, character.size));
  return explain(Compose("the character {}{} has no meaning in Alloy", shown,
                         code_point < 0x80 ? "" : " (" + number + ")"),
                 "remove it, or put it in quotes if it is text");
}

}  // namespace oxbow::syntax::alloy
