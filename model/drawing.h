// A graph as text for a program that draws it. Arrows are coloured by signal, and name it too.
#pragma once

#include <string>

#include "model/graph.h"

namespace oxbow::model {

std::string ToMermaid(const Graph& graph);
std::string ToDot(const Graph& graph);
// `nodes` of `id`, `address`, `name`, `label` and `config`; `edges` of `from`, `to` and `signal`.
std::string ToJson(const Graph& graph);

}  // namespace oxbow::model
