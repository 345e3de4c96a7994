// A host may embed several configs, which repeat each other's names. Their lines tell them apart.
import type { DocumentSymbol } from "vscode-languageclient";
import type { Graph, GraphNode } from "../../../playground/src/graph/data.js";
import { locate } from "../../../playground/src/graph/locate.js";

/** Names each config as in `line 12`, where `oxbow graph` has `PATH:12`; and a lone config not at all. */
export function withShortTitles(graph: Graph): Graph {
  const isAlone = new Set(graph.nodes.map((node) => node.config)).size < 2;
  const nodes = graph.nodes.map((node) => ({ ...node, config: isAlone ? "" : node.config.replace(/^.*:/s, "line ") }));
  return { ...graph, nodes };
}

/** `node` has a short title. */
export function symbolOf(node: GraphNode, symbols: DocumentSymbol[]): DocumentSymbol | undefined {
  const firstLine = Number(node.config.replace("line ", "")) - 1;
  const fromThere = symbols.filter((symbol) => symbol.range.start.line >= firstLine);
  return locate(node.address, fromThere);
}
