#include "model/drawing.h"

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::model {
namespace {

// By signal. They can be told apart with any colour vision, on white and on black.
constexpr std::string_view kSignalColours[] = {"#d55e00", "#009e73", "#0072b2",
                                               "#cc79a7", "#b8860b", "#888888"};

std::size_t IndexOf(Signal signal) { return static_cast<std::size_t>(signal); }

// Both languages read a number between `start` and `;` as that character, and nothing in it as markup.
std::string WithEntities(std::string_view text, std::string_view start) {
  std::string escaped;
  for (const char byte : syntax::Printable(text)) {
    const bool is_plain = !syntax::IsAscii(byte) || syntax::IsAsciiWordByte(byte) ||
                          std::string_view(" .-/").find(byte) != std::string_view::npos;
    escaped += is_plain ? std::string(1, byte) : Compose("{}{};", start, static_cast<int>(byte));
  }
  return escaped;
}

std::string Caption(const Graph::Node& node, std::string_view entity_start, std::string_view line_break) {
  const std::string name = WithEntities(node.name, entity_start);
  return node.label.empty() ? name
                            : Compose("{}{}{}", name, line_break, WithEntities(node.label, entity_start));
}

// The lines of one language for a node, and around a group. Each takes a number and a text.
struct Dialect {
  std::string (*node)(std::size_t, const Graph::Node&);
  std::string (*group)(std::size_t, std::string_view);
  std::string_view group_end;
};

void WriteGroup(const Graph& graph, const Graph::Group& group, const Dialect& dialect,
                const std::string& indent, std::size_t& groups, std::string& out) {
  for (const std::size_t node : group.nodes) out += indent + dialect.node(node, graph.nodes[node]) + '\n';
  for (const Graph::Group& inner : group.groups) {
    out += indent + dialect.group(groups++, inner.title) + '\n';
    WriteGroup(graph, inner, dialect, indent + "  ", groups, out);
    out += Compose("{}{}\n", indent, dialect.group_end);
  }
}

std::string WriteNodes(const Graph& graph, const Dialect& dialect) {
  std::string out;
  std::size_t groups = 0;
  WriteGroup(graph, graph.top, dialect, "  ", groups, out);
  return out;
}

}  // namespace

std::string ToMermaid(const Graph& graph) {
  constexpr Dialect kMermaid{[](std::size_t number, const Graph::Node& node) {
                               return Compose("n{}[\"{}\"]", number, Caption(node, "#", "<br>"));
                             },
                             [](std::size_t number, std::string_view title) {
                               return Compose("subgraph g{}[\"{}\"]", number, WithEntities(title, "#"));
                             },
                             "end"};
  std::string out = "flowchart LR\n" + WriteNodes(graph, kMermaid);
  std::string links[std::size(kSignalNames)];
  for (std::size_t number = 0; number < graph.edges.size(); ++number) {
    const auto& [from, to, signal] = graph.edges[number];
    out += signal == Signal::kOther ? Compose("  n{} -.-> n{}\n", from, to)
                                    : Compose("  n{} -->|{}| n{}\n", from, kSignalNames[IndexOf(signal)], to);
    links[IndexOf(signal)] += Compose("{}{}", links[IndexOf(signal)].empty() ? "" : ",", number);
  }
  for (std::size_t signal = 0; signal < std::size(links); ++signal) {
    if (!links[signal].empty())
      out += Compose("  linkStyle {} stroke:{},stroke-width:2px\n", links[signal], kSignalColours[signal]);
  }
  return out;
}

std::string ToDot(const Graph& graph) {
  constexpr Dialect kDot{[](std::size_t number, const Graph::Node& node) {
                           return Compose("n{} [label=\"{}\"]", number, Caption(node, "&#", "\\n"));
                         },
                         [](std::size_t number, std::string_view title) {
                           return Compose("subgraph cluster_{} {{ label=\"{}\"", number,
                                          WithEntities(title, "&#"));
                         },
                         "}"};
  std::string out = R"(digraph alloy {
  graph [rankdir=LR, fontname=Helvetica, style=rounded, color="#888888"]
  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11]
  edge [fontname=Helvetica, fontsize=9]
)" + WriteNodes(graph, kDot);
  for (const auto& [from, to, signal] : graph.edges) {
    const std::string_view colour = kSignalColours[IndexOf(signal)];
    out += signal == Signal::kOther
               ? Compose("  n{} -> n{} [color=\"{}\", style=dashed]\n", from, to, colour)
               : Compose("  n{0} -> n{1} [color=\"{2}\", fontcolor=\"{2}\", label={3}]\n", from, to, colour,
                         kSignalNames[IndexOf(signal)]);
  }
  return out + "}\n";
}

std::string ToJson(const Graph& graph) {
  std::string out = R"({"nodes":[)";
  for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
    const Graph::Node& node = graph.nodes[id];
    syntax::AppendJsonString(node.address,
                             out += Compose("{}\n  {{\"id\":{},\"address\":", id > 0 ? "," : "", id));
    syntax::AppendJsonString(node.name, out += R"(,"name":)");
    syntax::AppendJsonString(node.label, out += R"(,"label":)");
    syntax::AppendJsonString(node.config, out += R"(,"config":)");
    out += '}';
  }
  out += "\n],\"edges\":[";
  for (const auto& [from, to, signal] : graph.edges) {
    out += Compose("{}\n  {{\"from\":{},\"to\":{},\"signal\":\"{}\"}}", out.ends_with('[') ? "" : ",", from,
                   to, kSignalNames[IndexOf(signal)]);
  }
  return out + "\n]}\n";
}

}  // namespace oxbow::model
