#include "fuzz/properties/hosting.h"

#include <algorithm>

#include "fuzz/properties/violation.h"
#include "syntax/render.h"
#include "syntax/unicode.h"
#include "workspace/document.h"

namespace oxbow::properties {
namespace {

using syntax::Diagnostics;
using syntax::Range;
using syntax::Source;
using workspace::Document;
using workspace::Region;

void CheckHostDiagnostics(const Document& document, const Diagnostics& diagnostics) {
  for (const syntax::Diagnostic& diagnostic : diagnostics) {
    Require(
        diagnostic.range.start <= diagnostic.range.end && diagnostic.range.end <= document.source().size(),
        "a diagnostic lies inside the host");
  }
  Require(Render(diagnostics, "host", document.source()).empty() == diagnostics.empty(),
          "diagnostics render");
}

// In a folded scalar, places after a line end other than LF and CRLF are only near the truth.
bool HasExactPlaces(std::string_view host) {
  for (std::size_t at = 0; (at = host.find('\r', at)) != std::string_view::npos; ++at) {
    if (host.substr(at, 2) != "\r\n") return false;
  }
  return std::ranges::none_of(std::array{"\u0085", "\u2028", "\u2029"},
                              [&](const char* odd) { return host.find(odd) != std::string_view::npos; });
}

void CheckPlaces(const Document& document, const Region& region, std::uint32_t& last) {
  const std::string_view text = region.source().text();
  const bool exact = HasExactPlaces(document.source().text());
  for (std::uint32_t offset = 0; offset < text.size(); ++offset) {
    const Range place = region.ToHost(Range::At(offset, 1));
    Require(last <= place.start && place.start <= place.end && place.end <= document.source().size(),
            "places are in order, and inside the host");
    last = place.start;
    if (!exact || !syntax::IsAsciiWordByte(text[offset])) continue;
    const std::string_view spelt = document.source().Slice(place);
    Require(spelt == text.substr(offset, 1) || spelt.starts_with('\\'), "a letter maps to its spelling");
    Require(region.FromHost(place.start) == offset, "a place maps back");
    Require(document.RegionAt(place.start) == &region, "a place is found in its region");
  }
}

// The host before, between and after its regions. A region's first line may get another margin.
std::vector<std::string_view> OutsideRegions(const Document& document) {
  const std::string_view host = document.source().text();
  std::vector<std::string_view> parts;
  std::uint32_t from = 0;
  for (const Region& region : document.regions()) {
    const Range whole = region.ToHost(Range::At(0, region.source().size()));
    std::uint32_t start = whole.start;
    while (start > from && region.FromHost(start - 1)) --start;
    parts.push_back(host.substr(from, start - from));
    from = whole.end;
  }
  parts.push_back(host.substr(from));
  return parts;
}

void CheckOnlyRegionsChanged(const Document& document, std::string_view changed) {
  const std::vector<std::string_view> parts = OutsideRegions(document);
  Require(changed.starts_with(parts.front()) && changed.ends_with(parts.back()), "the host's ends stay");
  for (const std::string_view part : parts) {
    const std::size_t found = changed.find(part);
    Require(found != std::string_view::npos, "the bytes between regions stay");
    changed.remove_prefix(found + part.size());
  }
}

void CheckHostFormatting(std::string_view path, const Document& document, const printer::Options& options) {
  Diagnostics errors;
  const std::optional<Source> formatted = document.Format(options, errors);
  CheckHostDiagnostics(document, errors);
  Require(formatted.has_value() == errors.empty(), "a refusal has a reason, and a success is silent");
  Require(std::ranges::none_of(errors, [](const auto& error) { return error.code == syntax::Code::kProof; }),
          "the proof never has to reject formatting");
  if (!formatted) return;
  CheckOnlyRegionsChanged(document, formatted->text());
  const std::optional<Source> again = Document(path, *formatted).Format(options, errors);
  Require(again && again->text() == formatted->text(), "formatting is stable");
}

void CheckHostEdit(std::string_view path, const Document& document, std::size_t choice) {
  constexpr std::string_view kInsertions[] = {"x",       "\n",     "\n\ty\n", ": '\"\\ #", " ",
                                              "\n```\n", "\u2028", "\r",      "\x01"};
  const std::size_t index = choice % document.regions().size();
  const Region& region = document.regions()[index];
  const std::size_t start = choice % region.source().size();
  const syntax::TextEdit edit{Range::At(start, choice % 3 == 0 ? region.source().size() - start : 0),
                              std::string(kInsertions[choice % 11 % std::size(kInsertions)])};
  std::vector<Source> texts;
  for (const Region& each : document.regions()) texts.push_back(each.source());
  texts[index] = ApplyEdits(region.source(), {edit});

  Diagnostics errors;
  const std::optional<Source> rewritten = document.Rewrite(texts, errors);
  CheckHostDiagnostics(document, errors);
  Require(rewritten.has_value() == errors.empty(), "a refused edit has a reason");
  if (!rewritten) return;
  CheckOnlyRegionsChanged(document, rewritten->text());
  Require(!Document(path, *rewritten, {}, Document::Templates::kSkip).is_broken(), "the host still parses");
  const auto host_edits = region.ToHost(std::vector{edit});
  Require(host_edits && ApplyEdits(document.source(), *host_edits).text() == rewritten->text(),
          "an edit moved to the host does what rewriting does");
}

}  // namespace

void CheckHost(std::string_view text) {
  for (const std::string_view path : {"host.yaml", "host.md"}) {
    const Document document(path, Source(text));
    CheckHostDiagnostics(document, document.problems());
    std::uint32_t last = 0;
    for (const Region& region : document.regions()) CheckPlaces(document, region, last);
    CheckHostFormatting(path, document,
                        {.indent = text.size() % 3 == 0 ? printer::kIndentWithTabs : printer::kUsualIndent});
    if (document.regions().empty()) continue;
    for (std::size_t round = 1; round <= 3; ++round)
      CheckHostEdit(path, document, text.size() * round + round);
  }
}

}  // namespace oxbow::properties
