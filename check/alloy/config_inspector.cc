#include "check/alloy/config_inspector.h"

#include <algorithm>

#include "check/alloy/bodies.h"
#include "check/alloy/headers.h"
#include "check/alloy/strings.h"
#include "check/alloy/unknown_names.h"
#include "check/alloy/unused.h"
#include "eval/alloy/config/bad_references.h"
#include "eval/alloy/config/interfaces.h"

namespace oxbow::check::alloy {
namespace {

// More than a component's name, its label and an export ever have.
constexpr std::size_t kMostPartsOfReference = 6;

bool SeesRootComponents(const Module& module) {
  const Module* outermost = &module;
  while (outermost->outer_components() != nullptr) outermost = outermost->outer_components();
  return outermost->kind == Module::Kind::kRoot;
}

bool SeesRootDefinitions(const Module& module) {
  const Module* outermost = &module;
  while (outermost->outer_definitions() != nullptr) outermost = outermost->outer_definitions();
  return outermost->kind == Module::Kind::kRoot;
}

// Whether it is a secret depends on arguments that are not at hand, so it may be either.
eval::alloy::Scope::Found ExportOfAbsentComponent(const CatalogEntry* entry,
                                                  std::span<const std::string_view> parts,
                                                  std::size_t id_size) {
  if (entry == nullptr || parts.size() == id_size) return {Value::Unknown(), id_size - 1};
  Value exports = eval::alloy::ExportsOfBuiltIn(entry, {});
  if (exports.Find(parts[id_size]) == nullptr)
    throw eval::alloy::ExplainMissingExport(eval::alloy::JoinParts(parts.first(id_size)), id_size - 1,
                                            exports, parts[id_size]);
  return {std::move(exports), id_size - 1};
}

}  // namespace

bool ConfigInspector::Admit(const Document& document, Diagnostic& diagnostic) {
  // The evaluator forgives these, but Alloy does not load them.
  if (diagnostic.code == Code::kEscape || diagnostic.code == Code::kNumericString)
    diagnostic.severity = syntax::Severity::kError;
  // That is just what the author of a file with CRLF line ends wants.
  if (diagnostic.code == Code::kCarriageReturn &&
      document.tree().source().data()[diagnostic.range.end] == '\n')
    return false;
  const auto ignores = ignores_.find(&document);
  return ignores == ignores_.end() || !ignores->second.Silence(diagnostic);
}

void ConfigInspector::InspectText(Document& document) {
  const auto added = ignores_.try_emplace(&document, document.tree().source().text(),
                                          syntax::Language::kAlloy, options_.ignore);
  for (const Diagnostic& problem : added.first->second.problems()) document.Report(problem);
  CheckStringsAndComments(document);
}

std::optional<eval::alloy::Scope::Found> ConfigInspector::FindElsewhere(const Module& module, NodeRef name,
                                                                        NodeRef chain) {
  const std::vector<std::string_view> parts = eval::alloy::DottedParts(name, chain, kMostPartsOfReference);
  if (parts.size() < 3) return std::nullopt;
  for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components()) {
    const std::set<std::string_view>& doubtful = DoubtfulLabels(*seen);
    if (std::any_of(parts.begin() + 1, parts.end(),
                    [&](std::string_view part) { return doubtful.contains(part); }))
      return {{Value::Unknown()}};
  }
  if (!SeesRootComponents(module)) return std::nullopt;
  for (std::size_t size = parts.size(); size >= 2; --size) {
    const CatalogEntry* entry = catalog_.Find(eval::alloy::JoinParts(std::span(parts).first(size - 1)));
    if (entry == nullptr && options_.extent == Extent::kFragment && size > 2) continue;
    if (MayBeElsewhere(eval::alloy::JoinParts(std::span(parts).first(size))))
      return ExportOfAbsentComponent(entry, parts, size);
  }
  return std::nullopt;
}

void ConfigInspector::InspectEntity(const Entity& entity, const CatalogEntry* entry,
                                    const std::vector<Statement>& body, Diagnostics& diagnostics) {
  if (entity.document->diagnostics().overflowed()) return;
  if (entity.role == Entity::Role::kInstance) {
    CheckLabel(entity.block(), entity.name, true, diagnostics);
  } else if (entry != nullptr) {
    CheckHeader(entity, *entry, options_, diagnostics);
    CheckBody(entity, *entry, body, catalog_, diagnostics);
  } else if (!MayBeDeclaredElsewhere(entity)) {
    diagnostics.Add(ExplainUnknownComponent(entity, catalog_));
  }
}

void ConfigInspector::InspectModule(const Module& module) {
  const bool is_root = module.kind == Module::Kind::kRoot;
  if (is_root && options_.extent == Extent::kFragment) return;
  CheckTopLevel(module);
  CheckUnused(module, catalog_, [&](const Entity& entity) {
    return is_root && options_.extent == Extent::kFileInFolder && neighbours_.Use(path_, entity.id);
  });
}

bool ConfigInspector::MayBeElsewhere(std::string_view id) const {
  return options_.extent == Extent::kFragment ||
         (options_.extent == Extent::kFileInFolder && neighbours_.Define(path_, id));
}

bool ConfigInspector::MayBeDeclaredElsewhere(const Entity& entity) const {
  if (!SeesRootDefinitions(*entity.module)) return false;
  if (options_.extent == Extent::kFragment) return !ResemblesBuiltIn(entity.name, catalog_);
  const std::string label = entity.name.substr(0, entity.name.find('.'));
  constexpr std::string_view kDefiners[] = {"declare.", "import.file.", "import.git.", "import.http.",
                                            "import.string."};
  return std::ranges::any_of(
      kDefiners, [&](std::string_view definer) { return MayBeElsewhere(std::string(definer) + label); });
}

const std::set<std::string_view>& ConfigInspector::DoubtfulLabels(const Module& module) {
  const auto [labels, is_new] = doubtful_labels_.try_emplace(&module);
  if (!is_new) return labels->second;
  for (const Entity& entity : module.entities) {
    if (entity.role == Entity::Role::kBuiltIn && catalog_.Find(entity.name) == nullptr &&
        !MayBeDeclaredElsewhere(entity))
      labels->second.insert(entity.label);
  }
  return labels->second;
}

}  // namespace oxbow::check::alloy
