// Runs oxbow's command line on the editor's text.
import type { Engine, Outcome } from "../../../npm/src/engine.js";
import type { Graph } from "../graph/data.js";
import { FILE_NAMES, settingsOf, type State } from "../state.js";

export function run(engine: Engine, state: State, args: string[], stdin = ""): Outcome {
  const name = FILE_NAMES[state.language];
  return engine.run({ args: [...args, name], files: { [name]: state.text, ".oxbow.toml": settingsOf(state) }, stdin });
}

/** The first error alone, with its place: the editor shows the rest. */
export function failureOf({ stderr }: Outcome): Error {
  const lines = stderr.split("\n");
  const first = lines.find((line) => /^\S+: error\b/.test(line)) ?? lines[0] ?? "";
  return new Error(first.replace(/^oxbow: (error: )?/, "").replace(/ error\[\S+\]:( line 1 of <stdin>:)?/, ""));
}

/** What the command prints, which it may do despite a finding. Throws if it prints nothing. */
export function runForJson(engine: Engine, state: State, args: string[], stdin = ""): unknown {
  const outcome = run(engine, state, args, stdin);
  if (outcome.stdout === "" || outcome.status > 1) throw failureOf(outcome);
  return JSON.parse(outcome.stdout);
}

export function graphOf(engine: Engine, state: State): Graph {
  return runForJson(engine, state, ["graph", "--format", "json"]) as Graph;
}
