// The components of a config, and the way that data flows between them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "check/alloy/flow.h"
#include "model/config.h"

namespace oxbow::check::alloy {

struct Graph {
  struct Node {
    std::string name;
    std::string label;
  };

  // A config, a `declare` or a `foreach`.
  struct Group {
    std::string title;
    std::vector<std::size_t> nodes;
    std::vector<Group> groups;
  };

  // Towards a receiver, and away from whatever exports targets or any other value.
  struct Edge {
    std::size_t from;
    std::size_t to;
    Signal signal;

    auto operator<=>(const Edge&) const = default;
  };

  // `config` must have parsed. Without a title, it gets no group of its own. What does not resolve is
  // left out.
  void Add(const model::Config& config, const Catalog& catalog, std::string title = {});

  std::vector<Node> nodes;  // In source order.
  std::vector<Edge> edges;  // In order, each once.
  Group top;
};

}  // namespace oxbow::check::alloy
