#include "check/alloy/graph.h"

#include <algorithm>
#include <unordered_map>

#include "eval/alloy/inference.h"

namespace oxbow::check::alloy {
namespace {

// For an attribute of which nothing else is known: `forward_to`, `traces`, `logs_destinations`.
bool NamesAnOutlet(std::string_view attribute) {
  constexpr std::string_view kEndings[] = {"_to", "destinations", "output", "receiver", "receivers"};
  return std::ranges::count(std::span(kSignalNames).first(4), attribute) > 0 ||
         std::ranges::any_of(kEndings, [&](std::string_view ending) { return attribute.ends_with(ending); });
}

Signal SignalNamedIn(std::string_view attribute) {
  const auto* named = std::ranges::find_if(kSignalNames, [&](std::string_view signal) {
    return attribute.find(signal) != std::string_view::npos;
  });
  return named != std::end(kSignalNames) ? static_cast<Signal>(named - kSignalNames) : Signal::kOther;
}

class GraphBuilder {
 public:
  GraphBuilder(const model::Config& config, const Catalog& catalog, Graph& graph)
      : config_(config), catalog_(catalog), graph_(graph) {}

  void AddNodes(const Module& module, Graph::Group& group) {
    for (const Entity& entity : module.entities) {
      // Settings such as `logging` matter only if something flows to or from them.
      const bool is_drawn =
          entity.role != Entity::Role::kDeclare && (!entity.label.empty() || !entity.uses.empty());
      if (is_drawn) {
        group.nodes.push_back(numbers_[&entity] = graph_.nodes.size());
        graph_.nodes.push_back({entity.name, entity.label});
      }
      if (entity.body && !entity.body->entities.empty())
        AddNodes(*entity.body, group.groups.emplace_back(Graph::Group{entity.name + ' ' + entity.label}));
    }
  }

  void AddEdges(const Module& module) {
    for (const Entity& entity : module.entities) {
      if (entity.role != Entity::Role::kDeclare) AddEdgesOfBlock(entity.node, entity);
      if (entity.role == Entity::Role::kInstance) Connect(*entity.definition, entity, Signal::kOther);
      if (entity.body) AddEdges(*entity.body);
    }
  }

 private:
  void AddEdgesOfBlock(NodeRef block, const Entity& user) {
    for (const NodeRef statement : Block(block).statements()) {
      if (Assignment::Fits(statement)) {
        AddEdgesOfExpression(statement, Assignment(statement), user);
      } else if (!user.body) {
        AddEdgesOfBlock(statement, user);
      }
    }
  }

  void AddEdgesOfExpression(NodeRef parent, Assignment attribute, const Entity& user) {
    for (const NodeRef node : parent.children()) {
      if (!node.Is(NodeKind::kName)) {
        AddEdgesOfExpression(node, attribute, user);
      } else if (const std::optional<Reference> reference =
                     ReferenceFrom(node, parent.Is(NodeKind::kChain) ? parent : NodeRef(), *user.module)) {
        AddEdge(*reference, attribute, user);
      } else if (const Entity* loop = user.module->FindLoop(node.text())) {
        Connect(*loop, user, SignalOf(TypeOfValue(attribute)));
      }
    }
  }

  void AddEdge(const Reference& reference, Assignment attribute, const Entity& user) {
    const Type type = TypeOf(reference, attribute, user);
    const std::string_view name = user.name == "tracing" ? "traces" : attribute.name().text();
    const bool sends = type.Is(Type::Kind::kAny) ? NamesAnOutlet(name) : IsReceiver(type);
    Signal signal = SignalOf(type);
    if (signal == Signal::kOther && (sends || name.ends_with("targets"))) signal = SignalNamedIn(name);
    sends ? Connect(user, *reference.target, signal) : Connect(*reference.target, user, signal);
  }

  // An argument or a module's export has no declared type, so its value or its place must tell.
  Type TypeOf(const Reference& reference, Assignment attribute, const Entity& user) const {
    if (const CatalogEntry* entry = EntryOf(*reference.target)) {
      if (const catalog::ExportSchema* exported = entry->exports.Find(reference.exported))
        return InnermostType(exported->type);
    }
    const CatalogEntry* entry = EntryOf(user);
    const AttributeSchema* schema =
        entry != nullptr ? entry->body.attributes.Find(attribute.name().text()) : nullptr;
    return schema != nullptr ? InnermostType(schema->type) : TypeOfValue(attribute);
  }

  Type TypeOfValue(Assignment attribute) const {
    eval::alloy::CommonType common;
    if (const Value* value = config_.ValueOf(attribute)) common.Add(*value);
    return InnermostType(common.type());
  }

  const CatalogEntry* EntryOf(const Entity& entity) const {
    return entity.role == Entity::Role::kBuiltIn ? catalog_.Find(entity.name) : nullptr;
  }

  void Connect(const Entity& from, const Entity& to, Signal signal) {
    if (numbers_.contains(&from) && numbers_.contains(&to))
      graph_.edges.push_back({numbers_[&from], numbers_[&to], signal});
  }

  const model::Config& config_;
  const Catalog& catalog_;
  Graph& graph_;
  std::unordered_map<const Entity*, std::size_t> numbers_;
};

}  // namespace

void Graph::Add(const model::Config& config, const Catalog& catalog, std::string title) {
  GraphBuilder builder(config, catalog, *this);
  builder.AddNodes(*config.root(), title.empty() ? top : top.groups.emplace_back(Group{std::move(title)}));
  const auto earlier = std::ssize(edges);
  builder.AddEdges(*config.root());
  std::sort(edges.begin() + earlier, edges.end());
  edges.erase(std::unique(edges.begin() + earlier, edges.end()), edges.end());
}

}  // namespace oxbow::check::alloy
