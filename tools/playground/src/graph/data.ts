// What `oxbow graph --format json` prints.

export type Signal = "metrics" | "logs" | "traces" | "profiles" | "targets" | "other";

export interface GraphNode {
  id: number;
  address: string;
  name: string;
  label: string;
  config: string;
}

export interface GraphEdge {
  from: number;
  to: number;
  signal: Signal;
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** As in `loki.write.main`. */
export function idOf(node: GraphNode): string {
  return node.label === "" ? node.name : `${node.name}.${node.label}`;
}

/** The address of the `declare` or the `template` that holds the node; empty at the top level. */
export function scopeOf(node: GraphNode): string {
  return node.address.slice(0, -idOf(node).length - 1);
}
