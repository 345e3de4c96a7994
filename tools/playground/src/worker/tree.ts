import type { Engine } from "../../../npm/src/engine.js";
import type { State } from "../state.js";
import { runForJson } from "./commands.js";

/** A node of `oxbow tree --json`, but with the editor's offsets in place of bytes. */
export interface TreeNode {
  kind: string;
  start: number;
  end: number;
  text?: string;
  children?: TreeNode[];
}

const LONGEST_SOURCE = 200_000;

/** The leaves' texts add up to the source, which gives each offset. */
function renumber(node: TreeNode, start: number): number {
  node.start = start;
  node.end = (node.children ?? []).reduce((offset, child) => renumber(child, offset), start + (node.text?.length ?? 0));
  node.children &&= node.children.filter((child) => child.kind !== "whitespace");
  return node.end;
}

export function parse(engine: Engine, state: State): TreeNode {
  const root = runForJson(engine, state, ["tree", "--json"]) as TreeNode;
  renumber(root, 0);
  return root;
}

/** For the page, which would freeze while it received a larger one. */
export function treeOf(engine: Engine, state: State): TreeNode {
  if (state.text.length <= LONGEST_SOURCE) return parse(engine, state);
  throw new Error("The tree is shown for up to 200,000 characters. Use `oxbow tree`.");
}
