// The list below the editor, and the same problems in CodeMirror's form.
import type { Diagnostic } from "@codemirror/lint";
import { button, count, find, make, prose } from "../dom.js";

export interface Fix {
  title: string;
  apply(): void;
}

export interface Problem {
  from: number;
  to: number;
  line: number;
  severity: "error" | "warning";
  code: string;
  /** Further lines are notes and help. */
  message: string;
  fixes: Fix[];
}

const MOST_LISTED = 100;

const panel = find("problems", HTMLElement);
const summary = find("problem-summary", HTMLElement);
const list = find("problem-list", HTMLUListElement);
const fixAll = find("fix-all", HTMLButtonElement);

/** As "did you mean `level`?" does, beside "change to `level`". */
function repeats(help: string, { title }: Fix): boolean {
  return help === title || help === title.replace(/^change to (.*)/i, "did you mean $1?");
}

function describe({ message, code, fixes }: Problem): HTMLElement {
  const [first = "", ...rest] = message.split("\n");
  // The server's help is about a flag.
  if (code === "stability") rest.splice(0, Infinity, "choose the level that you run Alloy with, above the editor");
  const help = rest
    .map((line) => line.replace(/^help: /, ""))
    .filter((line) => !fixes.some((fix) => repeats(line, fix)));
  return make(
    "span",
    "problem-text",
    prose(first),
    " ",
    make("span", "problem-code", code),
    ...help.map((line) => make("span", "problem-help", prose(line))),
  );
}

function fixButtons(fixes: Fix[]): HTMLElement {
  const buttons = fixes.map((fix) =>
    button("fix", fix.apply.bind(fix), prose(fix.title.replace(/^\w/, (letter) => letter.toUpperCase()))),
  );
  return make("span", "fixes", ...buttons);
}

export function asDiagnostic(problem: Problem): Diagnostic {
  const { from, to, severity, message } = problem;
  return {
    from,
    to,
    severity,
    message,
    renderMessage: () => make("span", "", describe(problem), fixButtons(problem.fixes)),
  };
}

/** Until the next list, its places and fixes are those of an older text. */
export function outdateProblems(): void {
  panel.ariaBusy = "true";
}

export function showProblems(problems: Problem[], canFixAll: boolean, onChoose: (problem: Problem) => void): void {
  const tallies = (["error", "warning"] as const).flatMap((severity) => {
    const number = problems.filter((problem) => problem.severity === severity).length;
    return number === 0 ? [] : [make("span", `tally ${severity}`, count(number, severity))];
  });
  const rows = problems.slice(0, MOST_LISTED).map((problem) => {
    const place = button(`line-link ${problem.severity}`, onChoose.bind(undefined, problem), `line ${problem.line}`);
    place.ariaLabel = `line ${problem.line}, ${problem.severity}`;
    return make("li", "", place, describe(problem), fixButtons(problem.fixes.slice(0, 1)));
  });
  if (problems.length > MOST_LISTED)
    rows.push(make("li", "", `The editor marks ${problems.length - MOST_LISTED} more.`));
  show(tallies.length > 0 ? tallies : [make("span", "tally clean", "No problems")], rows, canFixAll);
}

export function showUnchecked(reason: string, onRetry: () => void): void {
  const row = make("li", "", prose(`${reason} The next edit starts it again.`), button("fix", onRetry, "Check again"));
  show([make("span", "tally error", "Not checked")], [row], false);
}

function show(tallies: HTMLElement[], rows: HTMLElement[], canFixAll: boolean): void {
  // A screen reader repeats the summary whenever it is replaced.
  if (summary.textContent !== tallies.map((tally) => tally.textContent).join("")) summary.replaceChildren(...tallies);
  list.replaceChildren(...rows);
  fixAll.hidden = !canFixAll;
  panel.ariaBusy = "false";
}
