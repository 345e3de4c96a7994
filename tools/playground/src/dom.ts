// Builds the page's elements. A string always becomes a text node, never markup.

export type Child = Node | string | false | undefined;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = make("button", className, ...children);
  element.type = "button";
  element.addEventListener("click", onClick);
  return element;
}

/** An element of index.html. */
export function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`index.html has no #${id}`);
  return element;
}

/** One of oxbow's messages, in which backticks mark code. */
export function prose(message: string): HTMLElement {
  const parts = shorten(message, 4000).split(/`([^`\n]+)`/);
  return make("span", "", ...parts.map((part, index) => (index % 2 === 0 ? part : make("code", "", part))));
}

/** Laying out megabytes of text would freeze the page. */
export function shorten(text: string, longest: number): string {
  return text.length > longest
    ? `${text.slice(0, longest)}… (${count(text.length - longest, "more character")})`
    : text;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
