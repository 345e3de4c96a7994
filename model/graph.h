// A config as it is written: the blocks of each module once, and the way that data flows between them.
// flow.h follows data through the instances of modules.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/config.h"
#include "model/signal.h"

namespace oxbow::model {

struct Graph {
  struct Node {
    std::string name;
    std::string label;
    std::string address;
    std::string config;  // The title that it was added under.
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
  void Add(const Config& config, std::string title = {});

  std::vector<Node> nodes;  // In source order.
  std::vector<Edge> edges;  // In order, each once.
  Group top;
};

}  // namespace oxbow::model
