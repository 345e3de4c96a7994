// What the panes beside the editor have in common.
import { button, make } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Runner } from "../runner.js";
import type { State } from "../state.js";

export interface Context {
  editor: Editor;
  runner: Runner;
}

/** Works out the pane's content, and gives a function that shows it, which is not called if the state has moved on. */
export type Pane = (state: State, context: Context) => Promise<(output: HTMLElement) => void>;

export function hint(text: string): HTMLElement {
  return make("p", "hint", text);
}

/** Undefined for a place in another text, such as that of an `import.string`. */
export function lineOf(place: string): number | undefined {
  const digits = /^(?:config\.alloy|mapping\.blobl):(\d+)(?::\d+)?$/.exec(place)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function lineLink(place: string, editor: Editor): HTMLElement {
  const line = lineOf(place);
  if (line === undefined) return make("span", "line-link", "module");
  return button("line-link", editor.revealLine.bind(editor, line), `line ${line}`);
}
