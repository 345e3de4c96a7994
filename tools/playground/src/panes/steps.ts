// One sample's way through a pipeline: each step with its changes, and how the sample ends.
import { make, prose, shorten, type Child } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Change, End, Step } from "../worker/trace.js";
import { lineLink } from "./pane.js";

const LONGEST_VALUE = 10_000;
const LONGEST_IN_ONE_LINE = 50;
const PARTS: Record<Change["part"], string> = {
  line: "line",
  timestamp: "time",
  labels: "label",
  structured_metadata: "metadata",
  extracted: "extracted",
};

function pairsOf(labels: Record<string, string>): string[] {
  return Object.entries(labels).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
}

export function showLabels(labels: Record<string, string>): string {
  return `{${pairsOf(labels).join(", ")}}`;
}

function spreadLabels(labels: Record<string, string>): string {
  return showLabels(labels).length <= LONGEST_IN_ONE_LINE ? showLabels(labels) : pairsOf(labels).join("\n");
}

function showChange({ part, name, old: before, new: after }: Change): HTMLElement {
  const kind = after === undefined ? "removed" : before === undefined && name !== undefined ? "added" : "changed";
  const sign = Object.assign(make("span", "sign", { added: "+", changed: "~", removed: "−" }[kind]), {
    role: "img",
    ariaLabel: kind,
  });
  const value = after === null ? "null" : `"${after ?? before ?? ""}"`;
  return make(
    "div",
    `change ${kind}`,
    sign,
    make("span", "part", `${PARTS[part]} `),
    make("code", "", name === undefined ? (after ?? "") : `${name}=${value}`),
    kind === "changed" && before !== undefined && make("span", "was", " was ", make("code", "", `"${before}"`)),
  );
}

function showEnding(end: End): Child[] {
  if (end.reason !== undefined) {
    return [make("div", "verdict", make("strong", "", end.dropped ? "Dropped: " : "Cannot tell: "), prose(end.reason))];
  }
  const metadata = end.structured_metadata ?? {};
  const parts = {
    labels: spreadLabels(end.labels),
    line: end.line,
    time: end.timestamp,
    metadata: Object.keys(metadata).length > 0 ? spreadLabels(metadata) : undefined,
  };
  return Object.entries(parts).map(
    ([part, text]) =>
      text !== undefined &&
      make("div", "final", make("span", "part", `${part} `), make("code", "", shorten(text, LONGEST_VALUE))),
  );
}

function showStep(step: Step, ending: Child[], editor: Editor): HTMLElement {
  const isIdle = step.depth > 0 && step.changes.length === 0 && ending.length === 0;
  const note = step.note ?? (isIdle ? "no change" : undefined);
  const name = make("span", "step-name", step.name);
  name.style.setProperty("--depth", String(step.depth));
  return make(
    "li",
    step.depth === 0 ? "step component" : "step",
    lineLink(step.place, editor),
    name,
    make(
      "div",
      "effects",
      note !== undefined && make("div", "note", prose(note)),
      ...step.changes.map(showChange),
      ...ending,
    ),
  );
}

export function showSteps(end: End, editor: Editor): HTMLElement {
  const last = end.steps.length - 1;
  return make(
    "ol",
    "steps",
    ...end.steps.map((step, index) => showStep(step, index === last ? showEnding(end) : [], editor)),
  );
}
