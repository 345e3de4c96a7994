// The tabs, and keeping the chosen pane up to date with the state.
import { button, find, make, messageOf, prose } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import { Runner } from "../runner.js";
import type { Language, State } from "../state.js";
import { graphPane } from "./graph.js";
import { lineLink, lineOf, type Pane } from "./pane.js";
import { resultPane } from "./result.js";
import { tracePane } from "./trace.js";
import { treePane } from "./tree.js";

type Name = State["pane"];

const PAUSE_MS = 150;
const PANES: Record<Name, Pane> = { trace: tracePane, graph: graphPane, result: resultPane, tree: treePane };
const NAMES: Record<Language, [Name, ...Name[]]> = { alloy: ["trace", "graph", "tree"], bloblang: ["result", "tree"] };

const panel = find("pane", HTMLElement);
const output = find("output", HTMLElement);
const failure = find("failure", HTMLElement);
const working = find("working", HTMLElement);

function tabOf(name: Name): HTMLButtonElement {
  return find(`tab-${name}`, HTMLButtonElement);
}

function paneOf({ language, pane }: State): Name {
  return NAMES[language].includes(pane) ? pane : NAMES[language][0];
}

export class Panes {
  private readonly runner: Runner = new Runner("panes", () => {
    working.hidden = !this.runner.isSlow;
    if (this.running !== this.latest) this.abandonSlowJob();
  });
  private latest: State | undefined;
  private running: State | undefined;
  private pause = 0;

  constructor(
    private readonly editor: Editor,
    onChoose: (pane: Name) => void,
  ) {
    for (const name of Object.keys(PANES) as Name[]) {
      tabOf(name).addEventListener("click", onChoose.bind(undefined, name));
      tabOf(name).addEventListener("keydown", ({ key }) => {
        const names = NAMES[this.latest?.language ?? "alloy"];
        const index = { ArrowLeft: names.indexOf(name) - 1, ArrowRight: names.indexOf(name) + 1, Home: 0, End: -1 }[
          key
        ];
        const next = index === undefined ? undefined : names.at(index % names.length);
        if (next === undefined) return;
        onChoose(next);
        tabOf(next).focus();
      });
    }
    find("stop", HTMLButtonElement).addEventListener("click", () => {
      this.runner.stop("You stopped oxbow.");
      panel.focus();
    });
  }

  /** For a state that has little to do with the last. */
  load(state: State): void {
    const chosen = paneOf(state);
    for (const name of Object.keys(PANES) as Name[]) {
      const isChosen = name === chosen;
      const hidden = !NAMES[state.language].includes(name);
      Object.assign(tabOf(name), { hidden, ariaSelected: String(isChosen), tabIndex: isChosen ? 0 : -1 });
    }
    panel.dataset.pane = chosen;
    panel.setAttribute("aria-labelledby", `tab-${chosen}`);
    output.replaceChildren();
    failure.replaceChildren();
    this.editor.markDrops(new Map());
    this.update(state, 0);
  }

  update(state: State, pause = PAUSE_MS): void {
    this.latest = { ...state };
    panel.ariaBusy = "true";
    clearTimeout(this.pause);
    this.pause = window.setTimeout(() => {
      if (this.running === undefined) void this.refresh();
      else if (this.running !== this.latest) this.abandonSlowJob();
    }, pause);
  }

  private abandonSlowJob(): void {
    if (this.runner.isSlow) this.runner.stop("The input has changed.");
  }

  private async refresh(): Promise<void> {
    const state = (this.running = this.latest);
    if (state === undefined) return;
    const show = await PANES[paneOf(state)](state, { editor: this.editor, runner: this.runner }).catch(messageOf);
    this.running = undefined;
    if (state !== this.latest) return this.refresh();
    // The last result stays, dimmed, so that the pane does not jump about while a line is half typed.
    output.inert = typeof show === "string";
    if (typeof show === "string") {
      this.editor.markDrops(new Map());
      failure.replaceChildren(this.explain(show, state));
    } else {
      failure.replaceChildren();
      show(output);
    }
    panel.ariaBusy = "false";
  }

  private explain(message: string, state: State): HTMLElement {
    const [, place = "", rest = ""] = /^(\S+): (.*)/.exec(message) ?? [];
    if (lineOf(place) !== undefined) return make("p", "", lineLink(place, this.editor), prose(rest));
    const retry = this.runner.wasStopped && button("fix", this.update.bind(this, state, 0), "Run again");
    return make("p", "", prose(message), retry);
  }
}
