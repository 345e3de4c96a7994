// Definitions, references and renaming.
#include "tools/lsp/handlers.h"
#include "workspace/narrow_edits.h"

namespace oxbow::lsp {
namespace {

constexpr int kReadAccess = 2;
constexpr int kWriteAccess = 3;

// The rewrites of this file's regions become one of the whole file. Throws `Refusal`.
std::vector<FileEdits> EditsOfFiles(const Request& request, const std::vector<ide::Rewrite>& rewrites) {
  const workspace::Document& document = request.document();
  std::vector<syntax::Source> texts = document.Texts();
  std::vector<FileEdits> changes;
  const auto add = [&](const eval::SourceFile& file, const syntax::Source& text) {
    if (file.source.text() != text.text())
      changes.push_back({file, workspace::NarrowEdits(file.source.text(), text.text())});
  };
  for (const auto& [file, text] : rewrites) {
    if (const workspace::Region* region = request.RegionWith(file.source)) {
      texts[document.IndexOf(*region)] = text;
    } else if (file.path == request.file().path) {
      throw ide::Refusal("this config cannot be edited in place");
    } else {
      add(file, text);
    }
  }
  syntax::Diagnostics refusals;
  const std::optional<syntax::Source> whole = document.Rewrite(texts, refusals);
  if (!whole) throw ide::Refusal(refusals.front().message);
  add({request.file().path, document.source()}, *whole);
  return changes;
}

}  // namespace

Json Definition(const Request& request) {
  const std::optional<Focus> focus = request.FindFocus();
  const std::optional<ide::Occurrence> found =
      focus ? focus->analysis->Definition(focus->offset) : std::nullopt;
  return found ? Json::Array({request.LocationJson(found->file, found->range, &*focus)}) : Json();
}

Json References(const Request& request) {
  const std::optional<Focus> focus = request.FindFocus();
  if (!focus) return {};
  const bool with_definition = request.params()["context"]["includeDeclaration"].is_true();
  std::vector<Json> locations;
  for (const ide::Occurrence& found : focus->analysis->Occurrences(focus->offset, ide::Reach::kFolder)) {
    if (with_definition || !found.defines)
      locations.push_back(request.LocationJson(found.file, found.range, &*focus));
  }
  return locations;
}

Json DocumentHighlights(const Request& request) {
  const std::optional<Focus> focus = request.FindFocus();
  if (!focus) return {};
  std::vector<Json> highlights;
  for (const ide::Occurrence& found : focus->analysis->Occurrences(focus->offset, ide::Reach::kFile)) {
    highlights.push_back(Json::Object({{"range", request.RangeJson(focus->region.ToHost(found.range))},
                                       {"kind", found.defines ? kWriteAccess : kReadAccess}}));
  }
  return highlights;
}

Json PrepareRename(const Request& request) {
  const std::optional<Focus> focus = request.FindFocus();
  const std::optional<syntax::Range> name = focus ? focus->analysis->Renameable(focus->offset) : std::nullopt;
  return name ? request.RangeJson(focus->region.ToHost(*name)) : Json();
}

Json Rename(const Request& request) {
  const std::string name(request.params().TextOf("newName"));
  const std::optional<Focus> focus = request.FindFocus();
  if (!focus) return {};
  request.RequireSettings();
  try {
    const printer::Options format = focus->region.FormatOptions(request.settings().format);
    return request.WorkspaceEdit(EditsOfFiles(request, focus->analysis->Rename(focus->offset, name, format)));
  } catch (const ide::Refusal& refusal) {
    throw ResponseError(ErrorCode::kRequestFailed, refusal.what());
  }
}

}  // namespace oxbow::lsp
