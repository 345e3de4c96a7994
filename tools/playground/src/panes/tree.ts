// The syntax tree, with the keys of a tree view. A node's children are made when it opens.
import { count, make, shorten } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { TreeNode } from "../worker/tree.js";
import type { Pane } from "./pane.js";

const PAGE_SIZE = 200;

/** By the path of child numbers, so that they outlive an edit. */
const openPaths = new Set<string>();

class TreeView {
  readonly element = Object.assign(make("ul", "tree"), { role: "tree", ariaLabel: "Syntax tree" });
  private readonly actions = new WeakMap<Element, () => void>();

  constructor(
    root: TreeNode,
    private readonly source: string,
    private readonly editor: Editor,
  ) {
    this.element.appendChild(this.item(root, "")).tabIndex = 0;
    this.element.addEventListener("keydown", this.onKey.bind(this));
    this.element.addEventListener("click", ({ target }) => {
      const item = target instanceof Element ? target.closest("li") : null;
      if (item !== null) this.actions.get(item)?.();
    });
  }

  private row(...children: HTMLElement[]): HTMLLIElement {
    const item = Object.assign(make("li", "", make("span", "tree-row", ...children)), {
      role: "treeitem",
      tabIndex: -1,
    });
    item.addEventListener("focus", () => {
      for (const other of this.element.querySelectorAll<HTMLElement>('[tabindex="0"]')) other.tabIndex = -1;
      item.tabIndex = 0;
    });
    return item;
  }

  private item(node: TreeNode, path: string): HTMLLIElement {
    const { kind, start, end, text, children } = node;
    const excerpt = text ?? this.source.slice(start, Math.min(end, start + 80)).split("\n")[0] ?? "";
    const item = this.row(
      make("span", children === undefined ? "tree-leaf" : "token-keyword", kind),
      make(
        "span",
        children === undefined ? "token-string" : "tree-excerpt",
        excerpt === kind || path === "" ? "" : shorten(excerpt, 200),
      ),
    );
    item.addEventListener("focus", this.editor.reveal.bind(this.editor, start, end, false));
    if (children === undefined || children.length === 0) return item;
    const setOpen = (isOpen: boolean) => {
      item.ariaExpanded = String(isOpen);
      item.querySelector("ul")?.remove();
      if (isOpen) item.append(Object.assign(make("ul", "", ...this.page(children, path, 0)), { role: "group" }));
      openPaths[isOpen ? "add" : "delete"](path);
    };
    setOpen(openPaths.has(path));
    this.actions.set(item, () => {
      setOpen(item.ariaExpanded !== "true");
    });
    return item;
  }

  private page(nodes: TreeNode[], path: string, first: number): HTMLLIElement[] {
    const end = first + PAGE_SIZE;
    const items = nodes.slice(first, end).map((node, index) => this.item(node, `${path}/${first + index}`));
    if (end >= nodes.length) return items;
    const more = this.row(make("span", "tree-excerpt", `Show ${count(nodes.length - end, "more node")}`));
    this.actions.set(more, () => {
      const next = this.page(nodes, path, end);
      more.replaceWith(...next);
      next[0]?.focus();
    });
    return [...items, more];
  }

  private onKey(event: KeyboardEvent): void {
    const items = [...this.element.querySelectorAll("li")];
    const index = items.findIndex((candidate) => candidate === event.target);
    const item = items[index];
    if (item === undefined) return;
    const toggle = this.actions.get(item);
    const goTo = (other: HTMLElement | null | undefined) => () => other?.focus();
    const action = {
      ArrowDown: goTo(items[index + 1]),
      ArrowUp: goTo(items[index - 1]),
      ArrowRight: item.ariaExpanded === "true" ? goTo(items[index + 1]) : toggle,
      ArrowLeft: item.ariaExpanded === "true" ? toggle : goTo(item.parentElement?.closest("li")),
      Home: goTo(items[0]),
      End: goTo(items.at(-1)),
      Enter: toggle,
      " ": toggle,
    }[event.key];
    if (action === undefined) return;
    event.preventDefault();
    action();
  }
}

export const treePane: Pane = async (state, { runner, editor }) => {
  const root = await runner.run("tree", state);
  return (output) => {
    if (output.childElementCount === 0) {
      openPaths.clear();
      openPaths.add("").add(`/${root.children?.findIndex((child) => child.children !== undefined) ?? 0}`);
    }
    output.replaceChildren(new TreeView(root, state.text, editor).element);
  };
};
