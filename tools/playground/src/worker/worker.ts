// The worker's side of runner.ts. Its first message is the compiled oxbow.wasm, and each other is a job.
import { Engine, type LanguageServer } from "../../../npm/src/engine.js";
import type { Graph } from "../graph/data.js";
import { layOut, type Layout } from "../graph/layout.js";
import { graphOf } from "./commands.js";
import { runMapping } from "./mapping.js";
import { findSecrets } from "./secrets.js";
import { findStarts, trace } from "./trace.js";
import { treeOf } from "./tree.js";
import type { State } from "../state.js";

/** The pane is narrow, and scrolling down is easier than across. */
function layOutNarrowly(graph: Graph): Layout {
  const downwards = layOut(graph, "TB");
  if (downwards.width < 1200) return downwards;
  const across = layOut(graph, "LR");
  return across.width < downwards.width ? across : downwards;
}

function jobsOf(engine: Engine) {
  let server: LanguageServer | undefined;
  return {
    startServer: (settings: string) => {
      server = engine.startServer({ ".oxbow.toml": settings });
    },
    sendToServer: (message: string) => server?.receive(message) ?? [],
    layOutGraph: (state: State) => layOutNarrowly(graphOf(engine, state)),
    findStarts: (state: State) => findStarts(graphOf(engine, state)),
    trace: trace.bind(undefined, engine),
    tree: treeOf.bind(undefined, engine),
    runMapping: runMapping.bind(undefined, engine),
    findSecrets: findSecrets.bind(undefined, engine),
  };
}

export type Jobs = ReturnType<typeof jobsOf>;

export interface Request {
  job: keyof Jobs;
  args: unknown[];
}

export type Reply = "ready" | { value: unknown } | { error: string };

function answer(jobs: Jobs, { job, args }: Request): Reply {
  try {
    return { value: Reflect.apply(jobs[job], undefined, args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = ({ data: module }: MessageEvent<WebAssembly.Module>) => {
  const jobs = jobsOf(new Engine(module));
  self.onmessage = ({ data }: MessageEvent<Request>) => {
    postMessage(answer(jobs, data));
  };
  postMessage("ready" satisfies Reply);
};
