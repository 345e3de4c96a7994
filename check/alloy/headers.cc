#include "check/alloy/headers.h"

#include "model/resolver.h"

namespace oxbow::check::alloy {
namespace {

using catalog::Stability;

void CheckScope(const Entity& entity, const CatalogEntry& entry, const Options& options,
                Diagnostics& diagnostics) {
  const bool at_root = entity.module->kind == Module::Kind::kRoot;
  if (entry.scope == CatalogEntry::Scope::kRoot && entity.module->owner != nullptr) {
    diagnostics.Add(
        Diagnostic(Code::kMisplacedBlock, NameRange(entity.node),
                   Compose("`{}` is not allowed inside `{}`", entry.name, entity.module->owner->name))
            .Help("it sets up the whole collector: move it to the top level of the main config"));
  } else if (entity.role == Entity::Role::kArgument && entity.module->kind == Module::Kind::kTemplate &&
             !model::FindAttribute(entity.block(), "optional")) {
    diagnostics.Add(Diagnostic(Code::kMisplacedBlock, NameRange(entity.node),
                               "a `foreach` gives its template no arguments")
                        .Help("remove this block, and use the name that `var` gives each element"));
  } else if (entry.scope == CatalogEntry::Scope::kModule && at_root && options.extent != Extent::kFragment) {
    diagnostics.Add(
        Diagnostic(Code::kMisplacedBlock, NameRange(entity.node),
                   Compose("`{}` is allowed only inside `declare`", entry.name))
            .Help("a module is a `declare \"name\" { }` block around its arguments, components and exports"));
  }
}

void CheckStability(const Entity& entity, const CatalogEntry& entry, const Options& options,
                    Diagnostics& diagnostics) {
  if (entry.stability == Stability::kCommunity) {
    if (options.community) return;
    diagnostics.Add(
        Diagnostic(Code::kStability, NameRange(entity.node),
                   Compose("`{}` is a community component, which Alloy refuses by default", entry.name))
            .Help("give `--feature.community-components.enabled` to both Alloy and oxbow, or set `community` "
                  "under `[check]` in .oxbow.toml"));
  } else if (const auto needed = static_cast<std::size_t>(entry.stability);
             needed > static_cast<std::size_t>(options.stability)) {
    diagnostics.Add(
        Diagnostic(Code::kStability, NameRange(entity.node),
                   Compose("`{}` is {}, below the stability level {}", entry.name, kStabilityLevels[needed],
                           kStabilityLevels[static_cast<std::size_t>(options.stability)]))
            .Help(Compose("give `--stability.level={}` to both Alloy and oxbow, or set `stability` under "
                          "`[check]` in .oxbow.toml",
                          kStabilityLevels[needed])));
  }
}

}  // namespace

void CheckLabel(Block block, std::string_view name, bool is_needed, Diagnostics& diagnostics) {
  const syntax::TokenRef label = block.header().label;
  const bool has_label = label && !syntax::alloy::Unquoted(label.text()).empty();
  if (is_needed && !has_label) {
    diagnostics.Add(
        Diagnostic(Code::kBlockLabel, NameRange(block.node()), Compose("{} needs a label", Cite(name)))
            .Help(Compose("name it, as in {}", Cite(Compose("{} \"default\" {{", name)))));
  } else if (!is_needed && has_label) {
    diagnostics.Add(Diagnostic(Code::kBlockLabel, label.range(), Compose("{} takes no label", Cite(name)))
                        .Help("remove the label"));
  }
}

void CheckHeader(const Entity& entity, const CatalogEntry& entry, const Options& options,
                 Diagnostics& diagnostics) {
  CheckLabel(entity.block(), entry.name, entry.labelled, diagnostics);
  if (const Entity* first = entry.labelled ? nullptr : entity.module->Find(entity.name);
      first != nullptr && first != &entity && entity.label.empty())
    diagnostics.Add(model::ExplainRepeatedId(entity, *first));
  if (entity.role == Entity::Role::kDeclare && entity.label == entity.name) {
    diagnostics.Add(Diagnostic(Code::kBlockLabel, entity.block().header().label.range(),
                               "a `declare` cannot have the label `declare`")
                        .Help("its instances would read as declarations; choose another label"));
  }
  CheckScope(entity, entry, options, diagnostics);
  CheckStability(entity, entry, options, diagnostics);
}

void CheckTopLevel(const Module& module) {
  for (const auto& [document, node] : module.attributes) {
    document->Report(
        Diagnostic(Code::kLooseAttribute, NameRange(node),
                   Compose("the attribute {} is outside any component", Cite(node.first_token().text())))
            .Help(module.kind == Module::Kind::kDeclare
                      ? "move it into its block; a module takes values through `argument` blocks"
                      : "move it into its block; Alloy has no variables, and only blocks are allowed here"));
  }
  if (module.kind != Module::Kind::kImported) return;
  for (const Entity& entity : module.entities) {
    if (entity.role == Entity::Role::kDeclare || entity.role == Entity::Role::kImport) continue;
    entity.document->Report(
        Diagnostic(Code::kMisplacedBlock, NameRange(entity.node),
                   Compose("an imported module may contain only `declare` and `import` blocks, not {}",
                           Cite(entity.name)))
            .Help("put its components in a `declare` block, and use that where the module is imported"));
    return;  // The rest have the same cause.
  }
}

}  // namespace oxbow::check::alloy
