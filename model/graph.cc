#include "model/graph.h"

#include <algorithm>
#include <unordered_map>

#include "catalog/traits.h"
#include "eval/alloy/inference.h"
#include "model/addresses.h"
#include "model/reference.h"

namespace oxbow::model {
namespace {

// For an attribute of which nothing else is known: `forward_to`, `traces`, `logs_destinations`.
bool NamesAnOutlet(std::string_view attribute) {
  constexpr std::string_view kEndings[] = {"_to", "destinations", "output", "receiver", "receivers"};
  return std::ranges::count(std::span(kSignalNames).first(4), attribute) > 0 ||
         std::ranges::any_of(kEndings, [&](std::string_view ending) { return attribute.ends_with(ending); });
}

class GraphBuilder {
 public:
  GraphBuilder(Graph& graph, std::string title) : graph_(graph), title_(std::move(title)) {}

  void AddNodes(const Module& module, Graph::Group& group) {
    for (const Entity& entity : module.entities) {
      // Settings such as `logging` matter only if something flows to or from them.
      const bool is_drawn =
          entity.role != Entity::Role::kDeclare && (!entity.label.empty() || !entity.uses.empty());
      if (is_drawn) {
        group.nodes.push_back(numbers_[&entity] = graph_.nodes.size());
        graph_.nodes.push_back({entity.name, entity.label, AddressOf(entity), title_});
      }
      if (entity.body && !entity.body->entities.empty())
        AddNodes(*entity.body, group.groups.emplace_back(Graph::Group{entity.name + ' ' + entity.label}));
    }
  }

  void AddEdges(const Instance& general) {
    for (const Component& user : general.components) {
      ForEachAttribute(user.block, [&](const Statement& attribute) {
        ForEachReference(attribute.node, general.module,
                         [&](const Reference& reference) { AddEdge(reference, attribute, user); });
      });
      if (user.entity->role == Entity::Role::kInstance)
        Connect(*user.entity->definition, *user.entity, Signal::kOther);
      if (user.entity->body && !user.bodies.empty()) AddEdges(*user.bodies.front());
    }
  }

 private:
  void AddEdge(const Reference& reference, const Statement& attribute, const Component& user) {
    const Entity& entity = *user.entity;
    if (reference.target == nullptr) {
      if (const Entity* loop = entity.module->FindLoop(reference.name.text()))
        Connect(*loop, entity, SignalOf(TypeOfValue(attribute)));
      return;
    }
    const Type type = TypeOf(reference, attribute, user);
    const std::string_view name = catalog::SignalWord(entity.name, attribute.name);
    const bool sends = type.Is(Type::Kind::kAny) ? NamesAnOutlet(name) : IsReceiver(type);
    Signal signal = SignalOf(type);
    if (signal == Signal::kOther && (sends || name.ends_with("targets"))) signal = SignalNamedIn(name);
    sends ? Connect(entity, *reference.target, signal) : Connect(*reference.target, entity, signal);
  }

  // An argument or a module's export has no declared type, so its value or its place must tell.
  static Type TypeOf(const Reference& reference, const Statement& attribute, const Component& user) {
    if (const CatalogEntry* entry = user.instance->Of(*reference.target).entry;
        entry != nullptr && reference.target->role == Entity::Role::kBuiltIn) {
      if (const catalog::ExportSchema* exported = entry->exports.Find(reference.exported))
        return InnermostType(exported->type);
    }
    const bool is_typed = user.entity->role == Entity::Role::kBuiltIn && attribute.attribute != nullptr;
    return is_typed ? InnermostType(attribute.attribute->type) : TypeOfValue(attribute);
  }

  static Type TypeOfValue(const Statement& attribute) {
    eval::alloy::CommonType common;
    if (attribute.value) common.Add(*attribute.value);
    return InnermostType(common.type());
  }

  void Connect(const Entity& from, const Entity& to, Signal signal) {
    if (numbers_.contains(&from) && numbers_.contains(&to))
      graph_.edges.push_back({numbers_[&from], numbers_[&to], signal});
  }

  Graph& graph_;
  std::string title_;
  std::unordered_map<const Entity*, std::size_t> numbers_;
};

}  // namespace

void Graph::Add(const Config& config, std::string title) {
  GraphBuilder builder(*this, title);
  builder.AddNodes(*config.root(), title.empty() ? top : top.groups.emplace_back(Group{std::move(title)}));
  const auto earlier = std::ssize(edges);
  builder.AddEdges(*config.instance());
  std::sort(edges.begin() + earlier, edges.end());
  edges.erase(std::unique(edges.begin() + earlier, edges.end()), edges.end());
}

}  // namespace oxbow::model
