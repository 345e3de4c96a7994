#include "edit/diff/rewiring.h"

#include <map>
#include <set>
#include <tuple>

#include "model/addresses.h"
#include "syntax/compose.h"

namespace oxbow::edit::diff {
namespace {

using model::Graph;
using NamedEdge = std::tuple<std::string, std::string, model::Signal>;
using NodesByAddress = std::map<std::string, Graph::Node>;

void AddNewAddresses(const model::Module& module, const Relabelling& labels,
                     std::map<std::string, std::string>& addresses) {
  for (const model::Entity& entity : module.entities) {
    addresses[AddressOf(entity)] =
        AddressOf(entity, [&](const model::Entity& each) { return labels.IdOf(each); });
    if (entity.body) AddNewAddresses(*entity.body, labels, addresses);
  }
}

// Adds the config's blocks to `nodes`.
std::set<NamedEdge> EdgesOf(const model::Config& config,
                            const std::map<std::string, std::string>& new_addresses, NodesByAddress& nodes) {
  Graph graph;
  graph.Add(config);
  for (Graph::Node& node : graph.nodes) {
    if (const auto moved = new_addresses.find(node.address); moved != new_addresses.end())
      node.address = moved->second;
    nodes[node.address] = node;
  }
  std::set<NamedEdge> edges;
  for (const auto& [from, to, signal] : graph.edges)
    edges.emplace(graph.nodes[from].address, graph.nodes[to].address, signal);
  return edges;
}

// What has happened to each block that a change lies in.
std::map<std::string, Change::Kind> FatesOf(const std::vector<Change>& changes, const NodesByAddress& nodes) {
  std::map<std::string, Change::Kind> fates;
  for (const Change& change : changes) {
    const std::string& address = change.kind == Change::Kind::kRenamed ? change.new_text : change.address;
    std::size_t size = address.size();
    while (size != std::string::npos && size > 0 && !nodes.contains(address.substr(0, size)))
      size = address.rfind('.', size - 1);
    if (size != std::string::npos && size > 0 && !change.is_imported)
      fates.emplace(address.substr(0, size), size == address.size() ? change.kind : Change::Kind::kChanged);
  }
  return fates;
}

}  // namespace

void TraceRewiring(const model::Config& before, const model::Config& after, const Relabelling& labels,
                   Difference& difference) {
  std::map<std::string, std::string> new_addresses;
  AddNewAddresses(*before.root(), labels, new_addresses);
  NodesByAddress nodes;
  const std::set<NamedEdge> old_edges = EdgesOf(before, new_addresses, nodes);
  const std::set<NamedEdge> new_edges = EdgesOf(after, {}, nodes);
  const std::map<std::string, Change::Kind> fates = FatesOf(difference.changes, nodes);

  Graph& graph = difference.graph;
  std::map<std::string, std::size_t> numbers;
  const auto draw = [&](const std::string& address) {
    const auto [number, is_new] = numbers.emplace(address, graph.nodes.size());
    if (!is_new) return number->second;
    graph.top.nodes.push_back(number->second);
    Graph::Node& node = graph.nodes.emplace_back(nodes.at(address));
    if (const auto fate = fates.find(address); fate != fates.end())
      node.label += Compose(" - {}", kChangeNames[static_cast<std::size_t>(fate->second)]);
    return number->second;
  };
  for (const auto& [address, fate] : fates) draw(address);
  for (const auto& [from, to, signal] : old_edges) {
    if (!new_edges.contains({from, to, signal})) difference.rewirings.push_back({false, from, to, signal});
  }
  for (const auto& [from, to, signal] : new_edges) {
    if (!old_edges.contains({from, to, signal})) difference.rewirings.push_back({true, from, to, signal});
    if (fates.contains(from) || fates.contains(to)) graph.edges.push_back({draw(from), draw(to), signal});
  }
}

}  // namespace oxbow::edit::diff
