#include "workspace/checking.h"

#include <algorithm>

#include "check/fix.h"
#include "check/grades.h"
#include "workspace/template_files.h"

namespace oxbow::workspace {
namespace {

using check::Findings;

check::Options OptionsOfRegion(const Region& region, check::Options options) {
  options.bloblang.place = region.place();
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

// The first `given` are of the files that were asked about. Of an imported one, only errors are shown.
std::vector<Findings> Regraded(std::vector<Findings> all, const check::Options& options,
                               std::size_t given = 1) {
  for (Findings& findings : all) check::Regrade(options.grades, findings.diagnostics);
  for (Findings& imported : std::span(all).subspan(given))
    imported.diagnostics.Filter(std::mem_fn(&syntax::Diagnostic::is_error));
  return all;
}

}  // namespace

std::vector<Findings> DocumentChecker::Check(const Document& document, const std::string& path,
                                             const check::Options& options) const {
  if (!document.is_host())
    return Regraded(checker_.Check({path, document.source()}, document.regions().front().language(),
                                   OptionsOfFile(document, path, options)),
                    options);
  const check::Checker among_regions(world_, document.Configs(""));
  std::vector<Findings> all = {{path, document.source(), syntax::Diagnostics(options.most_diagnostics)}};
  all.front().diagnostics.AddAll(document.problems());
  for (const Region& region : document.regions()) {
    std::vector<Findings> found =
        CheckRegion(among_regions, region, {path, region.source()}, OptionsOfRegion(region, options));
    for (const syntax::Diagnostic& diagnostic : found.front().diagnostics)
      all.front().diagnostics.Add(region.ToHost(diagnostic));
    std::move(found.begin() + 1, found.end(), std::back_inserter(all));
  }
  return Regraded(std::move(all), options);
}

std::vector<Findings> DocumentChecker::Fix(const Document& document, const std::string& path,
                                           const check::Options& options) const {
  if (!document.is_host())
    return Regraded(
        FixRegion(checker_, document.regions().front(), path, OptionsOfFile(document, path, options)),
        options);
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

syntax::Diagnostics DocumentChecker::CheckAs(const Document& document, const Region& region,
                                             const eval::SourceFile& text,
                                             const check::Options& options) const {
  std::vector<Findings> all =
      document.is_host()
          ? CheckRegion(check::Checker(world_, document.Configs("", &region)), region, text,
                        OptionsOfRegion(region, options))
          : checker_.Check(text, region.language(), OptionsOfFile(document, text.path, options));
  return std::move(Regraded(std::move(all), options).front().diagnostics);
}

std::vector<Findings> DocumentChecker::CheckTogether(std::span<const eval::SourceFile> files,
                                                     const check::Options& options) const {
  return Regraded(checker_.CheckTogether(files, options), options, files.size());
}

std::vector<Findings> DocumentChecker::FixTogether(std::span<const eval::SourceFile> files,
                                                   const check::Options& options) const {
  const auto check = [&](std::span<const eval::SourceFile> texts, const check::Options& round) {
    return checker_.CheckTogether(texts, round);
  };
  return Regraded(check::FixAll({files.begin(), files.end()}, options, check), options, files.size());
}

}  // namespace oxbow::workspace
