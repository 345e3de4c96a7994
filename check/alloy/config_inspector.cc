#include "check/alloy/config_inspector.h"

#include <algorithm>

#include "check/alloy/bodies.h"
#include "check/alloy/headers.h"
#include "check/alloy/strings.h"
#include "check/alloy/unknown_names.h"
#include "check/alloy/unused.h"
#include "model/bad_references.h"
#include "model/interfaces.h"

namespace oxbow::check::alloy {
namespace {

// More than a component's name, its label and an export ever have.
constexpr std::size_t kMostPartsOfReference = 6;

// The root, if its components are in sight.
const Module* RootOfComponents(const Module& module) {
  const Module* outermost = &module;
  while (outermost->outer_components() != nullptr) outermost = outermost->outer_components();
  return outermost->kind == Module::Kind::kRoot ? outermost : nullptr;
}

const Module* RootOfDefinitions(const Module& module) {
  const Module* outermost = &module;
  while (outermost->outer_definitions() != nullptr) outermost = outermost->outer_definitions();
  return outermost->kind == Module::Kind::kRoot ? outermost : nullptr;
}

// The ids of the blocks that would give `entity` its meaning.
std::vector<std::string> IdsOfDefiners(const Entity& entity) {
  std::vector<std::string> ids;
  for (const char* definer : {"declare.", "import.file.", "import.git.", "import.http.", "import.string."})
    ids.push_back(definer + entity.name.substr(0, entity.name.find('.')));
  return ids;
}

// Of an import that could not be followed, only this is certain: no `declare` has a dot in its label.
void CheckHiddenBuiltIn(const model::Component& instance, const Catalog& catalog, Diagnostics& diagnostics) {
  const Entity& entity = *instance.entity;
  if (entity.definition->role != Entity::Role::kImport || std::ranges::count(entity.name, '.') < 2 ||
      catalog.Find(entity.name) == nullptr || instance.instance->Of(*entity.definition).imported != nullptr)
    return;
  diagnostics.Add(
      Diagnostic(Code::kUnknownComponent, NameRange(entity.node),
                 Compose("{} hides the built-in `{}`", Cite(entity.definition->id), entity.name))
          .Help("Alloy looks in the import for every name that starts with its label; give it another"));
}

eval::Failure ExplainUnreadable(const eval::SourceFile& neighbour, std::string_view name) {
  return {Code::kNeighbour,
          Compose("{} is not in this file, and {} beside it could not be searched: {}", Cite(name),
                  syntax::Printable(neighbour.path), neighbour.read_error),
          "make that file readable UTF-8 text, or move it out of the folder"};
}

// Whether it is a secret depends on arguments that are not at hand, so it may be either.
eval::alloy::Scope::Found ExportOfAbsentComponent(const CatalogEntry* entry,
                                                  std::span<const std::string_view> parts,
                                                  std::size_t id_size) {
  if (entry == nullptr || parts.size() == id_size) return {Value::Unknown(), id_size - 1};
  Value exports = model::ExportsOfBuiltIn(entry, {});
  if (exports.Find(parts[id_size]) == nullptr)
    throw model::ExplainMissingExport(model::JoinParts(parts.first(id_size)), id_size - 1, exports,
                                      parts[id_size]);
  return {std::move(exports), id_size - 1};
}

}  // namespace

bool ConfigInspector::Admit(const File& document, Diagnostic& diagnostic) {
  // The evaluator forgives these, but Alloy does not load them.
  if (diagnostic.code == Code::kEscape || diagnostic.code == Code::kNumericString)
    diagnostic.severity = syntax::Severity::kError;
  // That is just what the author of a file with CRLF line ends wants.
  if (diagnostic.code == Code::kCarriageReturn &&
      document.tree().source().data()[diagnostic.range.end] == '\n')
    return false;
  // One neighbour is one cause, however many names it may hold.
  if (diagnostic.code == Code::kNeighbour && document.diagnostics().Has(Code::kNeighbour)) return false;
  if (const auto advice = advice_.find({&document.tree(), diagnostic.range.start});
      advice != advice_.end() && diagnostic.code == Code::kReference && diagnostic.guess.empty())
    diagnostic.help = advice->second;
  const auto ignores = ignores_.find(&document);
  return ignores == ignores_.end() || !ignores->second.Silence(diagnostic);
}

void ConfigInspector::InspectText(File& document) {
  const auto added = ignores_.try_emplace(&document, document.tree().source().text(),
                                          syntax::Language::kAlloy, options_.ignore);
  for (const Diagnostic& problem : added.first->second.problems()) document.Report(problem);
  CheckStringsAndComments(document);
}

std::optional<eval::alloy::Scope::Found> ConfigInspector::FindElsewhere(const Module& module, NodeRef name,
                                                                        NodeRef chain) {
  const std::vector<std::string_view> parts = model::DottedParts(name, chain, kMostPartsOfReference);
  if (parts.size() < 3) return std::nullopt;
  for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components()) {
    const std::set<std::string_view>& doubtful = DoubtfulLabels(*seen);
    if (std::any_of(parts.begin() + 1, parts.end(),
                    [&](std::string_view part) { return doubtful.contains(part); }))
      return {{Value::Unknown()}};
  }
  const Module* root = RootOfComponents(module);
  if (root == nullptr) return std::nullopt;
  std::string likeliest_id;
  for (std::size_t size = parts.size(); size >= 2; --size) {
    const CatalogEntry* entry = catalog_.Find(model::JoinParts(std::span(parts).first(size - 1)));
    if (entry == nullptr && options_.extent == Extent::kFragment && size > 2) continue;
    const std::string id = model::JoinParts(std::span(parts).first(size));
    if (MayBeElsewhere(*root, id)) return ExportOfAbsentComponent(entry, parts, size);
    if (likeliest_id.empty() && (entry != nullptr || size == 2)) likeliest_id = id;
  }
  if (const eval::SourceFile* neighbour = UnreadableNeighbour(*root))
    throw ExplainUnreadable(*neighbour, likeliest_id);
  if (std::string advice = AdviseOnOtherFolders(*root, likeliest_id); !advice.empty())
    advice_.emplace(std::pair(&name.tree(), name.range().start), std::move(advice));
  return std::nullopt;
}

void ConfigInspector::InspectComponent(const model::Component& component, Diagnostics& diagnostics) {
  const Entity& entity = *component.entity;
  const CatalogEntry* entry = component.entry;
  if (entity.document->diagnostics().overflowed()) return;
  if (entity.role == Entity::Role::kInstance) {
    CheckLabel(entity.block(), entity.name, true, diagnostics);
    CheckHiddenBuiltIn(component, catalog_, diagnostics);
  } else if (entry != nullptr) {
    CheckHeader(entity, *entry, options_, diagnostics);
    CheckBody(entity, *entry, component.block.body, catalog_, rules_, diagnostics);
  } else if (!MayBeDeclaredElsewhere(entity)) {
    diagnostics.Add(ExplainUndeclared(entity));
  }
}

void ConfigInspector::InspectModule(const Module& module) {
  const bool is_root = module.kind == Module::Kind::kRoot;
  if (is_root && options_.extent == Extent::kFragment) return;
  CheckTopLevel(module);
  if (!options_.wants_warnings) return;
  CheckUnused(module, catalog_, [&](const Entity& entity) { return is_root && IsUsedElsewhere(entity); });
}

bool ConfigInspector::IsUsedElsewhere(const Entity& entity) const {
  if (options_.extent != Extent::kFileInFolder) return options_.extent == Extent::kFragment;
  return neighbours_.Use({path_, *entity.module}, entity.id) ||
         UnreadableNeighbour(*entity.module) != nullptr;
}

bool ConfigInspector::MayBeElsewhere(const Module& root, std::string_view id) const {
  return options_.extent == Extent::kFragment ||
         (options_.extent == Extent::kFileInFolder && neighbours_.Define({path_, root}, id));
}

bool ConfigInspector::MayBeDeclaredElsewhere(const Entity& entity) const {
  const Module* root = RootOfDefinitions(*entity.module);
  if (root == nullptr) return false;
  if (options_.extent == Extent::kFragment) return !ResemblesBuiltIn(entity.name, catalog_);
  return std::ranges::any_of(IdsOfDefiners(entity),
                             [&](const std::string& id) { return MayBeElsewhere(*root, id); });
}

const eval::SourceFile* ConfigInspector::UnreadableNeighbour(const Module& root) const {
  return options_.extent == Extent::kFileInFolder ? neighbours_.Unreadable({path_, root}) : nullptr;
}

std::string ConfigInspector::AdviseOnOtherFolders(const Module& root, std::string_view id) const {
  const std::string_view definer = neighbours_.DefinerInAnotherFolder({path_, root}, id);
  if (definer.empty()) return {};
  return Compose(
      "{} has it, but Alloy loads only one folder; if your files are put together first, check them with "
      "`--fragment`",
      syntax::Printable(definer));
}

Diagnostic ConfigInspector::ExplainUndeclared(const Entity& entity) const {
  Diagnostic diagnostic = ExplainUnknownComponent(entity, catalog_);
  const Module* root = RootOfDefinitions(*entity.module);
  if (root == nullptr || ResemblesBuiltIn(entity.name, catalog_)) return diagnostic;
  if (const eval::SourceFile* neighbour = UnreadableNeighbour(*root)) {
    const eval::Failure failure = ExplainUnreadable(*neighbour, entity.name);
    return Diagnostic(failure.code, diagnostic.range, failure.what()).Help(failure.help);
  }
  for (const std::string& id : IdsOfDefiners(entity)) {
    if (std::string advice = AdviseOnOtherFolders(*root, id); !advice.empty())
      diagnostic.help = std::move(advice);
  }
  return diagnostic;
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
