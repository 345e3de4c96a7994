#include "edit/draft.h"

#include <algorithm>

#include "edit/templates.h"
#include "printer/format.h"
#include "syntax/compose.h"
#include "syntax/limits.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::Range;
using syntax::Source;
using syntax::TextEdit;

// Whether each token or comment that lies outside the sorted `edits` is still one, of the same extent.
template <typename Piece>
bool Survive(std::span<const Piece> before, std::span<const TextEdit> edits, std::span<const Piece> after) {
  auto edit = edits.begin();
  auto found = after.begin();
  std::int64_t shift = 0;
  for (const Piece& piece : before) {
    for (; edit != edits.end() && edit->range.end <= piece.range.start; ++edit)
      shift += std::ssize(edit->text) - std::int64_t{edit->range.size()};
    if (piece.range.size() == 0 || (edit != edits.end() && edit->range.start < piece.range.end)) continue;
    const Range moved = Range::At(static_cast<std::size_t>(piece.range.start + shift), piece.range.size());
    while (found != after.end() && found->range.start < moved.start) ++found;
    if (found == after.end() || found->range != moved) return false;
  }
  return true;
}

}  // namespace

std::vector<std::string> PassedOver::Describe(std::string_view parents) const {
  std::vector<std::string> lines;
  const auto say = [&](std::size_t count, const std::string& which) {
    if (count > 0)
      lines.push_back(Compose("skipped {} {} {}", count, count == 1 ? "place" : "places", which));
  };
  say(lacking_parents, Compose("where a block or an object is missing, which `{}` would create", parents));
  say(in_modules, "inside `declare` or `foreach`, which `**.` before the address would reach");
  return lines;
}

Draft::Parsed Draft::Reuse(const Draft* previous, std::string path, const Source& source) {
  Parsed known = previous == nullptr        ? Parsed()
                 : previous->edits_.empty() ? previous->parsed_
                                            : previous->result_;
  if (known.file && known.file->tree().source().data() == source.data()) return known;
  return {std::make_shared<model::File>(std::move(path), source)};
}

Draft::Draft(std::string path, const Source& source, const printer::Options& format,
             const catalog::Target& target, const Draft* previous)
    : parsed_(Reuse(previous, std::move(path), source)),
      format_(format),
      target_(target),
      diagnostics_(document().parsed_cleanly() ? syntax::Diagnostics() : document().diagnostics()),
      failed_(!document().parsed_cleanly()) {}

void Draft::Refuse(Diagnostic error) {
  failed_ = true;
  diagnostics_.Add(std::move(error));
}

void Draft::Warn(Diagnostic warning) {
  if (++warnings_ > syntax::kMaxDiagnostics / 2) return;  // Errors need room too.
  warning.severity = syntax::Severity::kWarning;
  diagnostics_.Add(std::move(warning));
}

void Draft::Inform(Diagnostic warning) {
  if (diagnostics_.limit() < syntax::kMaxCheckedDiagnostics)
    diagnostics_.AddAll(std::exchange(diagnostics_, syntax::Diagnostics(syntax::kMaxCheckedDiagnostics)));
  diagnostics_.Add(std::move(warning).AsWarning());
}

std::string_view Draft::IndentationOf(syntax::TokenRef token) const {
  const std::string_view line = source().Slice(lines_->LineRange(token.line()));
  return line.substr(0, std::min(line.find_first_not_of(" \t"), line.size()));
}

void Draft::LearnLayout() {
  lines_.emplace(source().text());
  const std::size_t first_end = source().text().find('\n');
  const bool has_crlf = first_end == std::string_view::npos
                            ? format_.line_ending == printer::LineEnding::kCrlf
                            : source().text().substr(0, first_end).ends_with('\r');
  line_end_ = has_crlf ? "\r\n" : "\n";
  level_ = format_.indent > 0 ? std::string(static_cast<std::size_t>(format_.indent), ' ') : "\t";
  for (syntax::TokenRef token = tree().root().first_token(); token != tree().root().last_token();
       token = token.next()) {
    if (!IsOpener(token.kind()) || !token.next().starts_line()) continue;
    const std::string_view outer = IndentationOf(token);
    const std::string_view inner = IndentationOf(token.next());
    if (inner.size() <= outer.size() || !inner.starts_with(outer)) continue;
    level_ = inner.substr(outer.size());
    return;
  }
}

Margin Draft::MarginAt(syntax::TokenRef token) {
  if (!lines_) LearnLayout();
  return {IndentationOf(token), level_, line_end_, source().dialect()};
}

std::optional<Source> Draft::Finish() {
  if (failed_) return std::nullopt;
  if (edits_.empty()) return source();
  std::ranges::stable_sort(edits_, {},
                           [](const TextEdit& edit) { return std::pair(edit.range.start, edit.range.end); });
  std::variant<Source, Diagnostic> result = Prove();
  if (const auto* text = std::get_if<Source>(&result)) return *text;
  Refuse(std::get<Diagnostic>(std::move(result)).Help("nothing was changed"));
  return std::nullopt;
}

std::variant<Source, Diagnostic> Draft::Prove() {
  const Range place = edits_.front().range;
  std::size_t size = source().size();
  for (const TextEdit& edit : edits_) size += edit.text.size() - edit.range.size();
  if (size > syntax::kMaxSourceSize)
    return Diagnostic(Code::kSizeLimit, place, "the edited file would be over 256 MiB");
  Source edited = ApplyEdits(source(), edits_);
  result_ = {std::make_shared<model::File>(document().path(), edited)};
  const model::File& result = *result_.file;
  if (std::optional<Diagnostic> harm = FindHarmToTemplate(tree(), edits_, result.tree()))
    return std::move(*harm);
  if (!result.parsed_cleanly()) {
    const Diagnostic& error = result.diagnostics().front();
    return Diagnostic(error.code == Code::kNestingLimit ? error.code : Code::kProof, place,
                      "the edited file would not parse: " + error.message);
  }
  if (!Survive(tree().tokens(), edits_, result.tree().tokens()) ||
      !Survive(tree().comments(), edits_, result.tree().comments())) {
    return Diagnostic(Code::kProof, place, "the edit would disturb the code or a comment beside it");
  }

  if (!parsed_.is_formatted) parsed_.is_formatted = printer::IsFormatted(tree(), format_);
  if (parsed_.is_formatted == false) return edited;
  result_.is_formatted = printer::IsFormatted(result.tree(), format_);
  if (result_.is_formatted == true) return edited;
  syntax::Diagnostics errors;
  const std::optional<Source> formatted = printer::Format(edited, format_, errors);
  if (formatted) return *formatted;
  return Diagnostic(errors.front().code, place,
                    "the edited file cannot be formatted: " + errors.front().message);
}

}  // namespace oxbow::edit
