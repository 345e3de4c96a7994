// Formatting. The editor's tab size is not read: the result must be that of `oxbow fmt`.
#include "tools/lsp/handlers.h"
#include "tools/lsp/language_ids.h"
#include "workspace/narrow_edits.h"

namespace oxbow::lsp {
namespace {

// Nothing after a syntax error. The user sees that already, and needs no message at each save.
std::optional<syntax::Source> Formatted(const Request& request, const workspace::Document& document) {
  request.RequireSettings();
  if (!request.settings().is_formatted) return std::nullopt;
  syntax::Diagnostics diagnostics;
  std::optional<syntax::Source> formatted =
      (workspace::IsWrittenWhole(request.file().path) || request.settings().everywhere
           ? document
           : document.WithoutNewRegions())
          .Format(request.settings().format, diagnostics);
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

std::vector<syntax::TextEdit> FormattingEdits(const Request& request) {
  const std::optional<syntax::Source> formatted = Formatted(request, request.document());
  if (!formatted) return {};
  return workspace::NarrowEdits(request.file().text.content(), formatted->text());
}

syntax::Source FormattedLikeFile(const Request& request, const syntax::Source& text) {
  const std::optional<syntax::Source> before = Formatted(request, request.document());
  if (!before || before->text() != request.file().text.content()) return text;
  return Formatted(request, request.document().WithText(text)).value_or(text);
}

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
  const auto format = [&](const syntax::Source& source) {
    return Formatted(request, ReadDocument(request.file(), source, request.settings().dialect));
  };
  if (const auto edits = workspace::FormatLines(request.document().source(), *formatted, lines, format))
    return request.EditsJson(*edits);
  throw ResponseError(ErrorCode::kRequestFailed,
                      "these lines cannot be formatted alone: select more, or format the file");
}

}  // namespace oxbow::lsp
