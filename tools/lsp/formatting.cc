// Formatting. The editor's tab size is not read: the result must be that of `oxbow fmt`.
#include "tools/lsp/handlers.h"
#include "workspace/narrow_edits.h"

namespace oxbow::lsp {
namespace {

// Nothing after a syntax error. The user sees that already, and needs no message at each save.
std::optional<syntax::Source> Formatted(const Request& request, const workspace::Document& document) {
  request.RequireSettings();
  syntax::Diagnostics diagnostics;
  std::optional<syntax::Source> formatted = document.Format(request.settings().format, diagnostics);
  for (const syntax::Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.code == syntax::Code::kProof)
      throw ResponseError(ErrorCode::kRequestFailed, diagnostic.message);
  }
  return formatted;
}

// The whole lines that it touches. A selection of lines ends at the start of the next.
syntax::Range SelectedLines(const Text& text, syntax::Range selected) {
  const Position first = text.PositionOf(selected.start);
  const Position last = text.PositionOf(selected.end);
  if (last.column == 0 && last.line > first.line) return {text.LineRange(first.line).start, selected.end};
  return {text.LineRange(first.line).start, text.LineRange(last.line + 1).start};
}

}  // namespace

Json Formatting(const Request& request) {
  const std::optional<syntax::Source> formatted = Formatted(request, request.document());
  return formatted
             ? request.EditsJson(workspace::NarrowEdits(request.file().text.content(), formatted->text()))
             : Json();
}

Json RangeFormatting(const Request& request) {
  const Text& text = request.file().text;
  const syntax::Range lines = SelectedLines(text, ReadRange(text, request.params()["range"]));
  const std::optional<syntax::Source> formatted = Formatted(request, request.document());
  if (!formatted) return {};
  std::vector<syntax::TextEdit> edits = workspace::NarrowEdits(text.content(), formatted->text());
  const bool to_the_end = lines.end == text.content().size();
  const std::size_t left_out = std::erase_if(edits, [&](const syntax::TextEdit& edit) {
    return edit.range.start < lines.start || edit.range.end > lines.end ||
           (edit.range.start == lines.end && !to_the_end);
  });
  if (left_out == 0) return request.EditsJson(edits);

  // Some of the edits are proven only if the rest would still lead to the same text.
  const std::optional<syntax::Source> finished =
      Formatted(request, ReadDocument(request.file(), ApplyEdits(request.document().source(), edits)));
  if (finished && finished->text() == formatted->text()) return request.EditsJson(edits);
  throw ResponseError(ErrorCode::kRequestFailed,
                      "these lines cannot be formatted alone: select more, or format the file");
}

}  // namespace oxbow::lsp
