import type { Engine } from "../../../npm/src/engine.js";
import type { State } from "../state.js";
import { failureOf, run } from "./commands.js";
import { environmentFlags, readAssignments } from "./pairs.js";

export interface Message {
  content: string;
  isJson: boolean;
  /** As JSON. */
  metadata: string;
}

const LONGEST_RESULT = 200_000;
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|\{\}|\[\]|[{}[\],:]|[^\s"{}[\],:]+/g;

/** Works on the tokens, as `JSON.parse` would round long numbers and reorder keys. */
function indent(tokens: string[]): string {
  let margin = "\n";
  const spaced = tokens.map((token) => {
    if (token === "{" || token === "[") return token + (margin += "  ");
    if (token === "}" || token === "]") return (margin = margin.slice(0, -2)) + token;
    return token === "," ? token + margin : token === ":" ? ": " : token;
  });
  return spaced.join("");
}

/** The number of tokens in the first value. */
function lengthOfValue(tokens: string[]): number {
  let depth = 0;
  return 1 + tokens.findIndex((token) => (depth += Number(/^[{[]$/.test(token)) - Number(/^[}\]]$/.test(token))) === 0);
}

/** Null if the mapping deletes the message. */
export function runMapping(engine: Engine, state: State): Message | null {
  const metadata = Object.fromEntries(readAssignments(state.metadata, "metadata"));
  const args = ["eval", "--input", "-", "--input-format", "messages", "--print-meta", ...environmentFlags(state.env)];
  const outcome = run(engine, state, args, JSON.stringify({ content: state.message, metadata }));
  if (outcome.status !== 0) throw failureOf(outcome);
  if (outcome.stdout === "") return null;
  if (outcome.stdout.length > LONGEST_RESULT) {
    throw new Error("The result has more than 200,000 characters, which is too many to show. Use `oxbow eval`.");
  }
  // {"content" or "json_content": VALUE, "metadata": OBJECT}
  const [, key, , ...rest] = outcome.stdout.match(JSON_TOKEN) ?? [];
  const content = indent(rest.splice(0, lengthOfValue(rest)));
  const isJson = key === '"json_content"';
  return { content: isJson ? content : (JSON.parse(content) as string), isJson, metadata: indent(rest.slice(3, -1)) };
}
