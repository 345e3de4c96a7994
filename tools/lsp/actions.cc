// Code actions.
#include "ide/actions.h"

#include <algorithm>

#include "tools/lsp/handlers.h"
#include "workspace/narrow_edits.h"

namespace oxbow::lsp {
namespace {

using syntax::Range;
using workspace::Region;

// A selection may hold any number of regions.
constexpr std::size_t kEnoughActions = 32;

// A kind stands for those below it too.
bool IsAskedFor(std::string_view kind, const Json& only) {
  return std::ranges::any_of(only.items(), [&](const Json& asked) {
    return kind == asked.text() || kind.starts_with(std::string(asked.text()) + '.');
  });
}

// The part of the region that the host has in `range`, which must meet it.
Range PartIn(const Region& region, Range range) {
  const auto size = static_cast<std::uint32_t>(region.source().size());
  const std::uint32_t first = region.ToHost(Range::EmptyAt(0)).start;
  const auto inside = [&](std::uint32_t offset) {
    return region.FromHost(offset).value_or(offset <= first ? 0 : size);
  };
  return {inside(range.start), inside(range.end)};
}

// Nothing if the host cannot hold the new text.
std::optional<std::vector<syntax::TextEdit>> EditsOfHost(const workspace::Document& document,
                                                         const Region& region, const ide::Offer& offer) {
  std::vector<syntax::Source> texts = document.Texts();
  texts[document.IndexOf(region)] = offer.action.new_text;
  syntax::Diagnostics refusals;
  if (const std::optional<syntax::Source> whole = document.Rewrite(texts, refusals))
    return workspace::NarrowEdits(document.source().text(), whole->text());
  if (offer.kind != ide::Offer::Kind::kCertain && offer.kind != ide::Offer::Kind::kGuess) return std::nullopt;
  // A word can still be replaced in place, as in a folded scalar or above a mistake in the host.
  const syntax::Diagnostic finding = region.ToHost(*offer.finding);
  if (!finding.fix.empty()) return finding.fix;
  if (offer.kind == ide::Offer::Kind::kCertain || finding.guess.empty()) return std::nullopt;
  return {{{finding.range, finding.guess}}};
}

// Says whether one of them is certain.
bool AddOffers(const Request& request, ide::ActionQuery query, std::vector<Json>& actions) {
  const Text& text = request.file().text;
  const workspace::Document& document = request.document();
  const Range selected = ReadRange(text, request.params()["range"]);
  const Range lines{text.LineRange(text.PositionOf(selected.start).line).start,
                    text.LineRange(text.PositionOf(selected.end).line).end};
  const workspace::DocumentChecker checker = request.Checker();
  bool has_certain = false;
  for (const Region& region : document.regions()) {
    const Range extent = region.ToHost(Range::At(0, region.source().size()));
    if (extent.end < lines.start || extent.start > lines.end) continue;
    query.source = region.source();
    query.selected = PartIn(region, selected);
    query.lines = PartIn(region, lines);
    query.format = region.FormatOptions(request.settings().format);
    query.check = [&](const syntax::Source& source) {
      return checker.CheckAs(document, region, {request.file().path, source}, request.CheckOptions());
    };
    query.analyse = [&] { return request.Analyse(region); };
    for (const ide::Offer& offer : ide::FindActions(query)) {
      const std::optional<std::vector<syntax::TextEdit>> edits = EditsOfHost(document, region, offer);
      if (!edits) continue;
      const bool is_certain = offer.kind == ide::Offer::Kind::kCertain;
      has_certain = has_certain || is_certain;
      actions.push_back(Json::Object(
          {{"title", offer.action.title},
           {"kind", offer.finding ? kQuickFix : kRewrite},
           {"diagnostics",
            offer.finding ? Json::Array({DiagnosticJson(request, region.ToHost(*offer.finding))}) : Json()},
           {"isPreferred", OnlyIf(request.client().preferred_actions, is_certain)},
           {"edit", request.EditOfThisFile(*edits)}}));
    }
    if (actions.size() >= kEnoughActions) break;
  }
  return has_certain;
}

void AddFixAll(const Request& request, std::vector<Json>& actions) {
  request.RequireSettings();
  const workspace::Document& document = request.document();
  const syntax::Source fixed =
      request.Checker().Fix(document, request.file().path, request.CheckOptions()).front().source;
  if (fixed.text() == document.source().text()) return;
  actions.push_back(
      Json::Object({{"title", "Apply all of oxbow's fixes"},
                    {"kind", kFixAll},
                    {"edit", request.EditOfThisFile(workspace::NarrowEdits(
                                 document.source().text(), FormattedLikeFile(request, fixed).text()))}}));
}

// A host may have a formatter of its own, and many editors allow only one.
void AddFormatEmbedded(const Request& request, std::vector<Json>& actions) {
  const std::vector<syntax::TextEdit> edits = FormattingEdits(request);
  if (edits.empty()) return;
  actions.push_back(Json::Object({{"title", "Format embedded configs"},
                                  {"kind", kFormatEmbedded},
                                  {"edit", request.EditOfThisFile(edits)}}));
}

bool StartsInRegion(const Request& request) {
  return request.document().RegionAt(ReadRange(request.file().text, request.params()["range"]).start) !=
         nullptr;
}

}  // namespace

Json CodeActions(const Request& request) {
  const Json only = request.params()["context"]["only"];
  std::vector<Json> actions;
  if (!request.client().code_actions) return actions;
  // No remedy is made on a guess at the releases and the layout.
  const bool has_settings = !request.settings_error();
  const bool volunteers = only.items().empty() && has_settings;
  const bool wants_fixes = only.items().empty() || IsAskedFor(kQuickFix, only);
  const ide::ActionQuery wanted{
      .wants_fixes = wants_fixes,
      .wants_remedies = wants_fixes && has_settings,
      .wants_refactorings = volunteers || (IsAskedFor(kRewrite, only) && has_settings)};
  const bool has_fix = (wants_fixes || wanted.wants_refactorings) && AddOffers(request, wanted, actions);
  // Editors ask at each move of the cursor, so these are worked out only where they may be wanted.
  if (IsAskedFor(kFixAll, only) || (volunteers && has_fix)) AddFixAll(request, actions);
  if (request.document().is_host() &&
      (IsAskedFor(kFormatEmbedded, only) || (volunteers && StartsInRegion(request))))
    AddFormatEmbedded(request, actions);
  return actions;
}

}  // namespace oxbow::lsp
