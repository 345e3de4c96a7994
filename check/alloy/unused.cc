#include "check/alloy/unused.h"

#include <algorithm>

#include "catalog/traits.h"
#include "check/alloy/flow.h"

namespace oxbow::check::alloy {
namespace {

enum class Usage : std::uint8_t { kNone, kRulesOnly, kSome };

bool IsEmptyList(NodeRef expression) { return expression.Is(NodeKind::kArray) && !expression.first_child(); }

// A stage that counts lines makes a pipeline useful that forwards nothing.
bool CountsLines(NodeRef block) {
  return std::ranges::any_of(block.children(), [](NodeRef inner) {
    return Block::Fits(inner) && (catalog::WorksAlone(model::NameOf(Block(inner))) || CountsLines(inner));
  });
}

// The `forward_to` or the `output` that leads nowhere, or none.
NodeRef FindDeadEnd(const Entity& entity) {
  for (const NodeRef statement : entity.block().statements()) {
    const std::string_view name = statement.first_token().text();
    if (name == "forward_to" && Assignment::Fits(statement) && IsEmptyList(Assignment(statement).value()) &&
        !CountsLines(entity.node))
      return statement;
    if (name != "output" || !Block::Fits(statement)) continue;
    const auto leads_on = [&](NodeRef signal) {
      return !Assignment::Fits(signal) ||
             (!IsEmptyList(Assignment(signal).value()) && MayEmit(entity.name, signal.first_token().text()));
    };
    if (std::ranges::none_of(statement.children(), leads_on)) return statement;
  }
  return {};
}

Diagnostic ExplainUnreferenced(const Entity& entity, const CatalogEntry& entry) {
  const auto receiver = std::ranges::find_if(entry.exports, IsReceiver, &catalog::ExportSchema::type);
  const bool receives = receiver != entry.exports.end();
  const std::string reference = Cite(entity.id + '.' + (receives ? receiver : entry.exports.begin())->name);
  return Diagnostic(Code::kUnused, entity.header_range(),
                    Compose("nothing {} {}", receives ? "is sent to" : "uses", Cite(entity.id)))
      .Help(receives ? Compose("forward to {}, or remove the component", reference)
                     : Compose("refer to {}, or remove the component", reference))
      .AsWarning();
}

Diagnostic ExplainDeadEnd(const Entity& entity, NodeRef outlet) {
  std::string help = "name the components that are to receive it";
  if (const std::string_view signal = catalog::SoleOutput(entity.name);
      Block::Fits(outlet) && !signal.empty())
    help = Compose("it emits only {0}: set `{0}` here", signal);
  return Diagnostic(Code::kUnused, NameRange(outlet),
                    Compose("the output of {} goes nowhere", Cite(entity.id)))
      .Help(help)
      .AsWarning();
}

}  // namespace

void CheckUnused(const Module& module, const Catalog& catalog,
                 const std::function<bool(const Entity&)>& is_used_elsewhere) {
  if (std::ranges::any_of(module.entities,
                          [](const Entity& entity) { return entity.document->has_errors(); }))
    return;
  std::vector<Usage> usage(module.entities.size());
  for (const Entity& entity : module.entities) {
    for (const model::Use& use : entity.uses) {
      const bool takes_rules =
          use.document->tree().source().text().substr(use.range.end).starts_with(".rules");
      usage[use.target->index] =
          std::max(usage[use.target->index], takes_rules ? Usage::kRulesOnly : Usage::kSome);
    }
  }
  for (const Entity& entity : module.entities) {
    if (entity.role != Entity::Role::kBuiltIn || usage[entity.index] == Usage::kRulesOnly ||
        catalog::WorksAlone(entity.name))
      continue;
    const CatalogEntry* entry = usage[entity.index] == Usage::kNone ? catalog.Find(entity.name) : nullptr;
    if (entry != nullptr && !entry->exports.empty()) {
      // Charts put a bridge before every destination in case it is needed, and an idle one does no harm.
      if (!catalog::IsBridge(entity.name) && !is_used_elsewhere(entity))
        entity.document->Report(ExplainUnreferenced(entity, *entry));
    } else if (const NodeRef outlet = FindDeadEnd(entity)) {
      entity.document->Report(ExplainDeadEnd(entity, outlet));
    }
  }
}

}  // namespace oxbow::check::alloy
