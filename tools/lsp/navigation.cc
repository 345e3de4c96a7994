// Definitions, references and renaming.
#include "syntax/quoting.h"
#include "tools/lsp/handlers.h"
#include "workspace/narrow_edits.h"

namespace oxbow::lsp {
namespace {

constexpr int kReadAccess = 2;
constexpr int kWriteAccess = 3;

// The rewrites of a host's regions become one of the whole file. Throws `Refusal`.
std::vector<FileEdits> EditsOfFiles(const Request& request, const std::vector<ide::Rewrite>& rewrites) {
  std::vector<FileEdits> changes;
  const auto add = [&](const eval::SourceFile& file, const syntax::Source& text) {
    if (file.source.text() != text.text())
      changes.push_back({file, workspace::NarrowEdits(file.source.text(), text.text())});
  };
  std::map<std::string, std::pair<const workspace::Document*, std::vector<syntax::Source>>> hosts;
  for (const auto& [file, text] : rewrites) {
    if (const std::optional<Home> home = request.HomeOf(file.source)) {
      auto& [document, texts] = hosts[home->path];
      if (std::exchange(document, &home->document) == nullptr) texts = document->Texts();
      texts[document->IndexOf(home->region)] = text;
    } else if (file.path == request.file().path) {
      throw ide::Refusal("this config cannot be edited in place");
    } else {
      add(file, text);
    }
  }
  for (const auto& [path, host] : hosts) {
    syntax::Diagnostics refusals;
    const std::optional<syntax::Source> whole = host.first->Rewrite(host.second, refusals);
    if (!whole) {
      throw ide::Refusal((path == request.file().path ? "" : syntax::Printable(path) + ": ") +
                         refusals.front().message);
    }
    add({path, host.first->source()}, *whole);
  }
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
