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

/** Data flows from top to bottom, or from left to right. */
export type Direction = "TB" | "LR";

export interface Layout {
  direction: Direction;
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
  const hasSeveralConfigs = new Set(nodes.map((node) => node.config)).size > 1;
  for (const node of nodes) {
    const around = scopes.filter((scope) => `${scopeOf(node)}.`.startsWith(`${scope}.`));
    let parent: string | undefined;
    for (const scope of hasSeveralConfigs ? ["", ...around] : around) {
      const key = JSON.stringify([node.config, scope]);
      titles.set(
        key,
        shorten(scope === "" ? node.config : scope.replace(/^.*?([^.]+)\.([^.]+)(?:\.template)?$/, "$1 $2")),
      );
      diagram.setNode(key, { width: 0, height: 0 });
      if (parent !== undefined) diagram.setParent(key, parent);
      parent = key;
    }
    if (parent !== undefined) diagram.setParent(String(node.id), parent);
  }
  return titles;
}

/** Where an arrow to or from `point` meets the box: on the side that faces it, and a little towards it. */
function portOf({ x, y, width, height }: Box, point: Point, direction: Direction): Point {
  const lean = (start: number, size: number, towards: number) =>
    start + size / 2 + Math.max(-0.35 * size, Math.min(0.35 * size, (towards - start - size / 2) / 3));
  return direction === "TB"
    ? { x: lean(x, width, point.x), y: point.y > y ? y + height : y }
    : { x: point.x > x ? x + width : x, y: lean(y, height, point.y) };
}

/** Throws a `RangeError` for a graph that is too large. */
export function layOut(graph: Graph, direction: Direction): Layout {
  if (graph.nodes.length > MOST_NODES || graph.edges.length > MOST_EDGES) {
    throw new RangeError(
      `This graph has ${graph.nodes.length} components and ${graph.edges.length} arrows; the most that can be shown ` +
        `here is ${MOST_NODES} and ${MOST_EDGES}. Use \`oxbow graph --format dot\` with Graphviz.`,
    );
  }
  if (graph.nodes.length === 0) return { direction, width: 0, height: 0, groups: [], nodes: [], edges: [] };

  const diagram = new Diagram<GraphLabel, NodeLabel, EdgeLabel>({ compound: true, multigraph: true });
  const gaps = direction === "TB" ? { nodesep: 22, ranksep: 76 } : { nodesep: 30, ranksep: 44 };
  diagram.setGraph({ rankdir: direction, ...gaps, edgesep: 24, marginx: 12, marginy: 12 });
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
    direction,
    width,
    height,
    groups: Array.from(titles, ([key, title]) => ({ ...boxOf(key), title })),
    nodes: captioned.map((entry) => ({ ...entry, ...boxOf(String(entry.node.id)) })),
    edges: graph.edges.map((edge) => {
      const { points = [], x = 0, y = 0 } = diagram.edge(String(edge.from), String(edge.to), edge.signal);
      const [second, lastButOne] = [points[1], points.at(-2)];
      if (second !== undefined && lastButOne !== undefined && edge.from !== edge.to) {
        points.splice(0, 1, portOf(boxOf(String(edge.from)), second, direction));
        points.splice(-1, 1, portOf(boxOf(String(edge.to)), lastButOne, direction));
      }
      return { ...edge, points, middle: { x, y } };
    }),
  };
}
