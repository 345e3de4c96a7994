import type { Engine } from "../../../npm/src/engine.js";
import { idOf, scopeOf, type Graph, type GraphNode } from "../graph/data.js";
import type { State } from "../state.js";
import { runForJson } from "./commands.js";
import { environmentFlags, readLabelSets } from "./pairs.js";

export interface Sample {
  labels: Record<string, string>;
  line?: string;
}

export interface Change {
  part: "line" | "timestamp" | "labels" | "structured_metadata" | "extracted";
  name?: string;
  old?: string;
  new?: string | null;
}

export interface Step {
  name: string;
  place: string;
  depth: number;
  note?: string;
  changes: Change[];
}

/** One object of `oxbow trace --json --steps`. */
export interface End extends Sample {
  sample: number;
  at: string;
  timestamp?: string;
  structured_metadata?: Record<string, string>;
  dropped?: true;
  undecided?: true;
  by?: string;
  place?: string;
  reason?: string;
  steps: Step[];
}

/** A component that samples can be sent to. */
export interface Start {
  path: string;
  takesLines: boolean;
  hasRules: boolean;
}

const MOST_SAMPLES = 200;
const MOST_STEPS = 50_000;
const WITH_RULES = ["loki.process", "loki.relabel", "discovery.relabel", "prometheus.relabel"];

/** Those that relabel or process, also in a module or a loop, and the sources that feed them. */
export function findStarts({ nodes, edges }: Graph): Start[] {
  const sent = Map.groupBy(edges, (edge) => edge.from);
  const scopes = Map.groupBy(nodes, scopeOf);
  const startAt = (node: GraphNode, prefix: string): Start[] => {
    const signals = (sent.get(node.id) ?? []).map((edge) => edge.signal);
    const hasRules = WITH_RULES.includes(node.name);
    const isSource =
      !node.name.startsWith("otelcol.") && signals.some((s) => ["logs", "metrics", "targets"].includes(s));
    if (!hasRules && node.name !== "prometheus.remote_write" && (prefix !== "" || !isSource)) return [];
    return [
      { path: prefix + idOf(node), takesLines: node.name.startsWith("loki.") || signals.includes("logs"), hasRules },
    ];
  };
  return (scopes.get("") ?? []).flatMap((node) => {
    const isLoop = node.name === "foreach";
    const inside = scopes.get(isLoop ? `${node.address}.template` : `declare.${node.name}`);
    return inside?.flatMap((inner) => startAt(inner, `${node.address}/${isLoop ? "1/" : ""}`)) ?? startAt(node, "");
  });
}

function samplesOf(state: State, { takesLines }: Start): Sample[] {
  const sets = readLabelSets(state.labels).map((labels) => Object.fromEntries(labels));
  if (!takesLines) return sets.map((labels) => ({ labels }));
  if (sets.length > 1) throw new Error("Give one set of labels: each log line gets it.");
  const lines = state.lines === "" ? [] : state.lines.replace(/\n+$/, "").split("\n");
  return lines.map((line) => ({ labels: sets[0] ?? {}, line }));
}

export function trace(engine: Engine, state: State, start: Start): { samples: Sample[]; ends: End[] } {
  const samples = samplesOf(state, start);
  if (samples.length === 0) return { samples, ends: [] };
  if (samples.length > MOST_SAMPLES) {
    throw new Error(
      `These are ${samples.length} samples, and the playground takes ${MOST_SAMPLES}. Use \`oxbow trace\`.`,
    );
  }
  const args = ["trace", "--json", "--steps", "--seed", "1", "--at", start.path, "--input", "-"];
  const input = samples.map((sample) => JSON.stringify(sample)).join("\n");
  const ends = runForJson(engine, state, [...args, ...environmentFlags(state.env)], input) as End[];
  const weight = ends.flatMap((end) => end.steps).reduce((sum, step) => sum + 1 + step.changes.length, 0);
  if (weight > MOST_STEPS)
    throw new Error("This trace has too many steps to show. Use fewer samples, or `oxbow trace`.");
  return { samples, ends: ends.sort((left, right) => left.sample - right.sample) };
}
