#include "check/check.h"

#include "check/alloy/config_inspector.h"
#include "check/alloy/definitions.h"
#include "check/alloy/losses/losses.h"
#include "check/alloy/neighbours.h"
#include "check/alloy/parts.h"
#include "check/alloy/release_notes.h"
#include "check/alloy/shared_imports.h"
#include "check/assumed_world.h"
#include "check/bloblang/check.h"
#include "check/each_release.h"
#include "check/fix.h"
#include "eval/alloy/variables.h"
#include "model/config.h"

namespace oxbow::check {
namespace {

std::vector<Findings> FindingsOf(const model::Config& config, const catalog::Catalog& catalog,
                                 std::size_t given) {
  std::vector<Findings> all;
  for (const model::File& document : config.documents()) {
    const bool is_imported = all.size() >= given;
    if (is_imported && !document.has_errors()) continue;
    Findings& findings = all.emplace_back(
        Findings{document.path(), document.tree().source(), alloy::NoteReleases(document, catalog)});
    if (is_imported) findings.diagnostics.Filter(std::mem_fn(&syntax::Diagnostic::is_error));
  }
  return all;
}

}  // namespace

Checker::Checker(const eval::World& world, std::vector<std::string> folders)
    : world_(world),
      neighbours_(std::make_unique<alloy::Neighbours>(world, std::move(folders))),
      imports_(std::make_unique<alloy::SharedImports>()) {}

Checker::Checker(const eval::World& world, std::vector<eval::SourceFile> neighbours)
    : world_(world),
      neighbours_(std::make_unique<alloy::Neighbours>(std::move(neighbours))),
      imports_(std::make_unique<alloy::SharedImports>()) {}

Checker::Checker(const eval::World& world, std::shared_ptr<const alloy::Neighbours> neighbours)
    : world_(world), neighbours_(std::move(neighbours)), imports_(std::make_unique<alloy::SharedImports>()) {}

Checker::~Checker() = default;

std::vector<Findings> Checker::Check(const eval::SourceFile& file, syntax::Language language,
                                     const Options& options) const {
  if (language == syntax::Language::kAlloy) return CheckTogether({&file, 1}, options);
  syntax::Diagnostics diagnostics(options.most_diagnostics);
  bloblang::Check(file, &world_, diagnostics, options.bloblang);
  if (!HasSyntaxError(diagnostics)) {
    const Ignores ignores(file.source.text(), language, options.ignore);
    diagnostics.AddAll(ignores.problems());
    diagnostics.Filter([&](const syntax::Diagnostic& diagnostic) { return !ignores.Silence(diagnostic); });
  }
  return {{file.path, file.source, std::move(diagnostics)}};
}

Findings Checker::CheckPartOfBody(const eval::SourceFile& file, std::string_view component,
                                  Options options) const {
  options.extent = Extent::kFragment;
  return alloy::CheckPartOfBody(file, component, CatalogFor(options), [&](const eval::SourceFile& whole) {
    return std::move(CheckTogether({&whole, 1}, options).front());
  });
}

std::vector<Findings> Checker::CheckTogether(std::span<const eval::SourceFile> files,
                                             const Options& options) const {
  if (options.extent != Extent::kFragment && alloy::HasOpenTemplate(files)) {
    Options as_fragment = options;
    as_fragment.extent = Extent::kFragment;
    return CheckTogether(files, as_fragment);
  }
  if (options.catalog == nullptr && options.releases.List().size() > 1)
    return CheckEachRelease(options, [&](const Options& one) { return CheckTogether(files, one); });
  const catalog::Catalog& catalog = CatalogFor(options);
  alloy::ConfigInspector inspector(catalog, options, *neighbours_, files.front().path);
  const AssumedWorld world(world_, options);
  std::vector<Findings> all =
      imports_->With(world_, catalog, options, *neighbours_, [&](model::Imports& imports) {
        const model::Config config(files, eval::alloy::Variables(), world, catalog, &inspector, &imports);
        if (options.wants_warnings)
          alloy::CheckLosses(config,
                             [&](const model::Entity& entity) { return inspector.IsUsedElsewhere(entity); });
        return FindingsOf(config, catalog, files.size());
      });
  for (Findings& findings : std::span(all).first(files.size()))
    alloy::CheckDefinitions(*this, options, findings);
  return all;
}

}  // namespace oxbow::check
