// Finds what a link would give away. `oxbow list secrets` is the one judge of what a secret is.
import type { Engine } from "../../../npm/src/engine.js";
import { BLANK, type State } from "../state.js";
import { run, runForJson } from "./commands.js";

/** Never its text. */
export interface Secret {
  /** The attribute or key that has it; empty for a password in a URL. */
  name: string;
  field: "text" | (typeof OTHER_FIELDS)[number];
  line: number;
}

interface Row {
  line: number;
  name: string;
}

const OTHER_FIELDS = ["env", "labels", "lines", "message", "metadata"] as const;
const URL_PATTERN = /\b[a-z]+:\/\/[^\s"`]+/g;
// In code, only a string is a literal. In data, any value is.
const PAIR_IN_CODE = /(?<![\w-])([\w-]+)"?[ \t]*[=:][ \t]*["`]+([^"`\s][^"`]*)/g;
const PAIR_IN_DATA = /(?<![\w-])([\w-]+)"?[ \t]*[=:][ \t]*"?([^\s",{[]+)/g;
const LIST_SECRETS = ["list", "secrets", "--json"];

/**
 * For what is not a config that parses: each name and value that it seems to hold is put to oxbow as a line of one.
 * The value is written again, in characters that cannot leave their string.
 */
function screen(engine: Engine, field: Secret["field"], text: string): Secret[] {
  const candidates = text.split("\n").flatMap((content, index) => {
    const pairs = Array.from(content.matchAll(field === "text" ? PAIR_IN_CODE : PAIR_IN_DATA), (pair) => pair.slice(1));
    const urls = Array.from(content.matchAll(URL_PATTERN), ([url]) => ["", url]);
    return [...pairs, ...urls].map(([name = "", value = ""]) => ({ name, value, line: index + 1 }));
  });
  if (candidates.length === 0) return [];
  const attributes = candidates.map(
    ({ name, value }, index) => `a${index} = {"${name}" = "${value.replace(/[^!-~]|["\\{}]/g, "x")}"}`,
  );
  const rows = runForJson(engine, { ...BLANK, text: `pairs {\n${attributes.join("\n")}\n}\n` }, LIST_SECRETS) as Row[];
  return rows.flatMap((row) => candidates[row.line - 2] ?? []).map(({ name, line }) => ({ name, field, line }));
}

/** `isThorough` is false if a syntax error kept oxbow from going by the types of attributes. */
export function findSecrets(engine: Engine, state: State): { secrets: Secret[]; isThorough: boolean } {
  const listed = state.language === "alloy" ? run(engine, state, LIST_SECRETS) : undefined;
  const isParsed = listed?.status === 0;
  const rows = isParsed ? (JSON.parse(listed.stdout) as Row[]) : [];
  // Of a config that parses, only the comments are left to look at.
  const unread = isParsed ? state.text.replace(/^(?![ \t]*\/\/).*$/gm, "") : state.text;
  const found = [
    ...rows.map(({ name, line }): Secret => ({ name, field: "text", line })),
    ...screen(engine, "text", unread),
    ...OTHER_FIELDS.flatMap((field) => screen(engine, field, state[field])),
  ];
  const lines = Map.groupBy(found, ({ field, line }) => `${field}:${line}`);
  return {
    secrets: [...lines.values()].flatMap((secrets) => secrets.slice(0, 1)),
    isThorough: listed === undefined || isParsed,
  };
}
