#include "ide/alloy/actions/missing_components.h"

#include <algorithm>
#include <set>

#include "edit/insertion.h"
#include "ide/alloy/actions/required_parts.h"
#include "ide/alloy/actions/requirements.h"
#include "ide/alloy/skeletons.h"
#include "ide/cursor.h"
#include "model/reference.h"
#include "model/signal.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeRef;

// More than the name of any component has, with a label.
constexpr std::size_t kMostPartsOfId = 8;

// Beside `neighbour`, in its module.
void ProposeBlock(Proposals& proposals, const std::string& header, const std::string& braces,
                  const Entity& neighbour, edit::Side side) {
  const Entity* owner = neighbour.module->owner;
  const NodeRef parent = owner != nullptr ? owner->body_block() : proposals.tree().root();
  proposals.Add("create " + syntax::Cite(header), [&](edit::Draft& draft) {
    edit::InsertStatements(draft, {NodeIn(draft, parent), NodeIn(draft, neighbour.node), side},
                           edit::Snippet::Statements(header + braces));
  });
}

// The instances of the `declare` may not give it yet.
void ProposeArgument(Proposals& proposals, const std::string& header, const Module& module) {
  const std::vector<const Entity*> others = BlocksOfRole(module, Entity::Role::kArgument);
  for (const char* braces : {" {}", " {\noptional = true\n}"}) {
    ProposeBlock(proposals, header, braces, others.empty() ? module.entities.front() : *others.back(),
                 others.empty() ? edit::Side::kBefore : edit::Side::kAfter);
  }
}

std::vector<std::string_view> PartsOfNameAt(const syntax::Tree& tree, std::uint32_t offset) {
  const std::vector<NodeRef> nodes = NodesAt(tree, offset);
  const auto chain = std::find_if(nodes.rbegin(), nodes.rend(), syntax::Chain::Fits);
  if (chain == nodes.rend() || !chain->first_child().Is(syntax::NodeKind::kName)) return {};
  return model::DottedParts(chain->first_child(), *chain, kMostPartsOfId);
}

}  // namespace

void ProposeComponent(Proposals& proposals, std::uint32_t offset) {
  const Body body = proposals.NestAt(offset).body;
  const std::vector<std::string_view> parts = PartsOfNameAt(proposals.tree(), offset);
  if (body.entity == nullptr || parts.empty()) return;
  for (std::size_t size = parts.size() - 1; size > 0; --size) {
    const std::string name = model::JoinParts(std::span(parts).first(size));
    const std::string header = Compose("{} \"{}\"", name, parts[size]);
    if (name == "argument") {
      const Module* module = body.entity->module;
      while (module->kind == Module::Kind::kTemplate) module = module->owner->module;
      return ProposeArgument(proposals, header, *module);
    }
    const Component component = body.ComponentNamed(name);
    if (component.declare == nullptr && (component.entry == nullptr || !component.entry->is_component))
      continue;
    const catalog::BodySchema arguments =
        component.declare != nullptr ? SchemaOfArguments(*component.declare->body) : catalog::BodySchema();
    const catalog::BodySchema& schema = component.declare != nullptr ? arguments : component.entry->body;
    // A config reads in the direction of its data: what receives comes after, and what is read before.
    const catalog::ExportSchema* exported = component.entry != nullptr && size + 1 < parts.size()
                                                ? component.entry->exports.Find(parts[size + 1])
                                                : nullptr;
    const bool is_read = exported != nullptr && !model::IsReceiver(exported->type);
    Requirements requirements(proposals.project().options());
    for (const std::string& braces :
         RequiredBodies(proposals, body, requirements.Lacking(schema, {name}, {}), header))
      ProposeBlock(proposals, header, braces, *body.entity,
                   is_read ? edit::Side::kBefore : edit::Side::kAfter);
    return;
  }
}

void ProposeDeclare(Proposals& proposals, std::uint32_t offset) {
  const Entity* instance = proposals.NestAt(offset).body.entity;
  if (instance == nullptr || instance->label.empty() || instance->name.find('.') != std::string::npos) return;
  std::string braces = " {\n";
  for (const NodeRef statement : instance->block().statements())
    braces += Compose("argument \"{}\" {{}}\n\n", statement.first_token().text());
  std::set<std::string_view> exports;
  for (const Entity& user : instance->module->entities) {
    model::ForEachReference(user, [&](const model::Reference& reference) {
      if (reference.target == instance && !reference.exported.empty()) exports.insert(reference.exported);
    });
  }
  for (const std::string_view name : exports)
    braces += Compose("export \"{}\" {{\nvalue = null\n}}\n\n", name);
  braces.erase(braces.find_last_not_of('\n') + 1);
  ProposeBlock(proposals, Compose("declare \"{}\"", instance->name),
               braces + (braces.ends_with('{') ? "}" : "\n}"), *instance, edit::Side::kBefore);
}

}  // namespace oxbow::ide::alloy
