// Places a graph's nodes. It needs no DOM, so it can run in a worker: a large graph takes seconds.
import { Graph as Diagram, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from "@dagrejs/dagre";
import { scopeOf, type Graph, type GraphEdge, type GraphNode } from "./data.js";

export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Layout {
  width: number;
  height: number;
  groups: (Box & { title: string })[];
  nodes: (Box & { node: GraphNode; captions: string[] })[];
  edges: (GraphEdge & { points: Point[]; middle: Point })[];
}

const MOST_NODES = 400;
const MOST_EDGES = 1000;
const LONGEST_CAPTION = 44;
// Of the fixed-width font that graph.css sets.
const COLUMN_WIDTH = 7.3;

function shorten(text: string): string {
  const characters = Array.from(text);
  return characters.length > LONGEST_CAPTION ? `${characters.slice(0, LONGEST_CAPTION - 1).join("")}…` : text;
}

function widthOf(text: string): number {
  return COLUMN_WIDTH * text.replace(/[\u2e80-\uffff]/g, "..").length;
}

/** Gives each group's key and title. Those of a config come before those in it. */
function addGroups(diagram: Diagram<GraphLabel, NodeLabel, EdgeLabel>, nodes: GraphNode[]): Map<string, string> {
  const titles = new Map<string, string>();
  const scopes = [...new Set(nodes.map(scopeOf))].filter((scope) => scope !== "").sort();
  for (const node of nodes) {
    const around = scopes.filter((scope) => `${scopeOf(node)}.`.startsWith(`${scope}.`));
    let parent: string | undefined;
    for (const scope of node.config === "" ? around : ["", ...around]) {
      const key = JSON.stringify([node.config, scope]);
      titles.set(key, shorten(scope === "" ? node.config : scope.replace(/\.template$/, "")));
      diagram.setNode(key, { width: 0, height: 0 });
      if (parent !== undefined) diagram.setParent(key, parent);
      parent = key;
    }
    if (parent !== undefined) diagram.setParent(String(node.id), parent);
  }
  return titles;
}

/** Data flows from top to bottom, or from left to right. Throws a `RangeError` for a graph that is too large. */
export function layOut(graph: Graph, direction: "TB" | "LR"): Layout {
  if (graph.nodes.length > MOST_NODES || graph.edges.length > MOST_EDGES) {
    throw new RangeError(
      `This graph has ${graph.nodes.length} components and ${graph.edges.length} arrows; the most that can be shown ` +
        `here is ${MOST_NODES} and ${MOST_EDGES}. Use \`oxbow graph --format dot\` with Graphviz.`,
    );
  }
  if (graph.nodes.length === 0) return { width: 0, height: 0, groups: [], nodes: [], edges: [] };

  const diagram = new Diagram<GraphLabel, NodeLabel, EdgeLabel>({ compound: true, multigraph: true });
  diagram.setGraph({ rankdir: direction, nodesep: 28, edgesep: 24, ranksep: 52, marginx: 12, marginy: 12 });
  const captioned = graph.nodes.map((node) => {
    const captions = [node.name, node.label].filter((text) => text !== "").map(shorten);
    diagram.setNode(String(node.id), { width: Math.max(64, ...captions.map(widthOf)) + 28, height: 50 });
    return { node, captions };
  });
  const titles = addGroups(diagram, graph.nodes);
  for (const { from, to, signal } of graph.edges) {
    const size = signal === "other" ? {} : { width: widthOf(signal), height: 14 };
    diagram.setEdge(String(from), String(to), { ...size, labelpos: "c" }, signal);
  }
  layout(diagram);

  const boxOf = (key: string): Box => {
    const { x = 0, y = 0, width, height } = diagram.node(key);
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const { width = 0, height = 0 } = diagram.graph();
  return {
    width,
    height,
    groups: Array.from(titles, ([key, title]) => ({ ...boxOf(key), title })),
    nodes: captioned.map((entry) => ({ ...entry, ...boxOf(String(entry.node.id)) })),
    edges: graph.edges.map((edge) => {
      const { points = [], x = 0, y = 0 } = diagram.edge(String(edge.from), String(edge.to), edge.signal);
      return { ...edge, points, middle: { x, y } };
    }),
  };
}
