// A graph as text for a program that draws it. Arrows are coloured by signal, and name it too.
#pragma once

#include <string>

#include "check/alloy/graph.h"

namespace oxbow::check::alloy {

std::string ToMermaid(const Graph& graph);
std::string ToDot(const Graph& graph);

}  // namespace oxbow::check::alloy
