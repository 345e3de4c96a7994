// Where samples go in, and where each of them ends.
import { find, make, shorten } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { End, Sample, Start } from "../worker/trace.js";
import { hint, lineLink, lineOf, type Pane } from "./pane.js";
import { showLabels, showSteps } from "./steps.js";

const MOST_ENDS = 1000;
const FATES = {
  arrived: { badge: "Arrives", tally: "arrived at" },
  dropped: { badge: "Dropped", tally: "dropped by" },
  undecided: { badge: "Unknown", tally: "stopped at" },
};

/** By position, so that they stay open while the user types. */
const openEnds = new Set<number>();

function fateOf(end: End): keyof typeof FATES {
  return end.dropped ? "dropped" : end.undecided ? "undecided" : "arrived";
}

function placeOf(end: End): string {
  return end.place ?? end.steps.at(-1)?.place ?? "";
}

function showStarts(starts: Start[], chosen: Start | undefined): void {
  const select = find("at", HTMLSelectElement);
  select.replaceChildren(...starts.map(({ path }) => new Option(path, path, false, path === chosen?.path)));
  find("pane", HTMLElement).dataset.samples = chosen === undefined ? "none" : chosen.takesLines ? "lines" : "labels";
}

function showTally(ends: End[], editor: Editor): HTMLElement {
  const groups = Map.groupBy(ends, (end) => [fateOf(end), end.at, end.by, placeOf(end)].join());
  const rows = [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map((end) => {
      const words = make("span", `tally ${fateOf(end)}`, `${group.length} ${FATES[fateOf(end)].tally} `);
      return make("li", "", words, make("code", "", end.by ?? end.at), " ", lineLink(placeOf(end), editor));
    }),
  );
  return Object.assign(make("ul", "outcomes", ...rows), { ariaLabel: "Where the samples end" });
}

function showEnd(end: End, index: number, sample: Sample | undefined, editor: Editor): HTMLElement {
  const summary = make(
    "summary",
    "",
    make("span", "badge", FATES[fateOf(end)].badge),
    make("code", "", shorten(sample?.line ?? showLabels(sample?.labels ?? {}), 300)),
  );
  const details = make("details", `sample ${fateOf(end)}`, summary);
  const fill = () => {
    if (details.open && details.childElementCount === 1) details.append(showSteps(end, editor));
  };
  details.open = openEnds.has(index);
  fill();
  details.addEventListener("toggle", () => {
    openEnds[details.open ? "add" : "delete"](index);
    fill();
  });
  return details;
}

function dropNotes(ends: End[], samples: number): Map<number, string> {
  const byLine = Map.groupBy(ends, (end) => (end.dropped ? lineOf(placeOf(end)) : undefined));
  const notes = new Map<number, string>();
  for (const [line, group] of byLine) {
    if (line !== undefined) notes.set(line, `drops ${new Set(group.map((end) => end.sample)).size} of ${samples}`);
  }
  return notes;
}

export const tracePane: Pane = async (state, { runner, editor }) => {
  const starts = await runner.run("findStarts", state);
  const start = starts.find(({ path }) => path === state.at) ?? starts.find(({ hasRules }) => hasRules) ?? starts[0];
  showStarts(starts, start);
  const { samples, ends } = start === undefined ? { samples: [], ends: [] } : await runner.run("trace", state, start);
  return (output) => {
    editor.markDrops(dropNotes(ends, samples.length));
    if (start === undefined) {
      output.replaceChildren(hint("Add relabel rules or a loki.process, and follow samples through them here."));
    } else if (samples.length === 0) {
      output.replaceChildren(
        hint(`Paste ${start.takesLines ? "log lines" : "labels"} above, to see what each step does to them.`),
      );
    } else {
      if (output.querySelector(".sample") === null) {
        openEnds.clear();
        openEnds.add(0).add(ends.findIndex((end) => fateOf(end) !== "arrived"));
      }
      const rows = ends.slice(0, MOST_ENDS).map((end, index) => showEnd(end, index, samples[end.sample - 1], editor));
      output.replaceChildren(showTally(ends, editor), ...rows);
      if (ends.length > MOST_ENDS)
        output.append(hint(`${ends.length - MOST_ENDS} more ends are counted, but not listed.`));
      if (ends.some((end) => end.undecided && end.reason?.includes("--env")))
        find("more", HTMLDetailsElement).open = true;
    }
  };
};
