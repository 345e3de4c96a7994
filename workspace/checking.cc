#include "workspace/checking.h"

#include <algorithm>

#include "check/fix.h"
#include "workspace/template_files.h"

namespace oxbow::workspace {
namespace {

using check::Findings;

check::Options OptionsOfRegion(const Region& region, check::Options options) {
  if (region.is_fragment()) options.extent = check::Extent::kFragment;
  if (options.extent == check::Extent::kWhole) options.extent = check::Extent::kFileInFolder;
  return options;
}

check::Options OptionsOfFile(const Document& document, const std::string& path, check::Options options) {
  if (document.source().dialect() != syntax::Dialect::kNone && options.extent != check::Extent::kFragment &&
      HasTemplateBeside(path))
    options.extent = check::Extent::kFragment;
  return options;
}

// `file` has the region's text, or a later one.
std::vector<Findings> CheckRegion(const check::Checker& checker, const Region& region,
                                  const eval::SourceFile& file, const check::Options& options) {
  if (region.part_of().empty()) return checker.Check(file, region.language(), options);
  return {checker.CheckPartOfBody(file, region.part_of(), options)};
}

std::vector<Findings> FixRegion(const check::Checker& checker, const Region& region, const std::string& path,
                                const check::Options& options) {
  return check::FixAll({{path, region.source()}}, options,
                       [&](std::span<const eval::SourceFile> files, const check::Options& round) {
                         return CheckRegion(checker, region, files.front(), round);
                       });
}

}  // namespace

std::vector<Findings> DocumentChecker::Check(const Document& document, const std::string& path,
                                             const check::Options& options) const {
  if (!document.is_host())
    return checker_.Check({path, document.source()}, document.regions().front().language(),
                          OptionsOfFile(document, path, options));
  const check::Checker among_regions(world_, document.Configs(""));
  std::vector<Findings> all = {
      {path, document.source(), syntax::Diagnostics(syntax::kMaxCheckedDiagnostics)}};
  all.front().diagnostics.AddAll(document.problems());
  for (const Region& region : document.regions()) {
    std::vector<Findings> found =
        CheckRegion(among_regions, region, {path, region.source()}, OptionsOfRegion(region, options));
    for (const syntax::Diagnostic& diagnostic : found.front().diagnostics)
      all.front().diagnostics.Add(region.ToHost(diagnostic));
    std::move(found.begin() + 1, found.end(), std::back_inserter(all));
  }
  return all;
}

std::vector<Findings> DocumentChecker::Fix(const Document& document, const std::string& path,
                                           const check::Options& options) const {
  if (!document.is_host())
    return FixRegion(checker_, document.regions().front(), path, OptionsOfFile(document, path, options));
  if (document.is_broken()) return Check(document, path, options);
  const check::Checker among_regions(world_, document.Configs(""));
  std::vector<syntax::Source> texts;
  for (const Region& region : document.regions()) {
    const syntax::Source fixed =
        FixRegion(among_regions, region, path, OptionsOfRegion(region, options)).front().source;
    const syntax::TextEdit whole{syntax::Range::At(0, region.source().size()), std::string(fixed.text())};
    // One that its host cannot hold keeps its mistakes, and must not stop the others.
    const bool fits = region.ToHost(std::vector{whole}).has_value();
    texts.push_back(fits ? fixed : region.source());
  }
  syntax::Diagnostics refusals;
  const syntax::Source text = document.Rewrite(texts, refusals).value_or(document.source());
  std::vector<Findings> all = Check(document.WithText(text), path, options);
  all.front().diagnostics.AddAll(std::move(refusals));
  return all;
}

std::vector<Findings> DocumentChecker::CheckTogether(std::span<const eval::SourceFile> files,
                                                     const check::Options& options) const {
  return checker_.CheckTogether(files, options);
}

std::vector<Findings> DocumentChecker::FixTogether(std::span<const eval::SourceFile> files,
                                                   const check::Options& options) const {
  return check::FixAll({files.begin(), files.end()}, options,
                       [&](std::span<const eval::SourceFile> texts, const check::Options& round) {
                         return CheckTogether(texts, round);
                       });
}

}  // namespace oxbow::workspace
