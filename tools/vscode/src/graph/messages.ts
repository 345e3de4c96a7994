// What the panel and its page tell each other.
import type { Graph, GraphNode } from "../../../playground/src/graph/data.js";

export interface Update {
  /** The last that could be drawn of this file. */
  graph: Graph | undefined;
  /** Whether the text has changed since then, and cannot be drawn. */
  isStale: boolean;
  /** Why, or what the graph leaves out. */
  notice: string;
}

/** The page is loaded afresh whenever it comes into view, and is then `ready`. */
export type PageMessage = { kind: "ready" } | { kind: "chosen"; node: GraphNode };
