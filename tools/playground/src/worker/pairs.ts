// Reads names and values as people paste them.

export type Pairs = Map<string, string>;

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"`;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_./-]*`;
// Without quotes, a value runs up to the next name, a closing brace, or the end of its line.
const BARE = String.raw`(?!").*?(?=[, \t]+${NAME}=|[, \t]*(?:\}[, \t]*)?$)`;
const READING = String.raw`(?:[ \t]+(?:[-+]?[.\d][-+.\de]*|NaN|[-+]?Inf))`;
const LABEL_TOKEN = new RegExp(
  [
    String.raw`(?<end>\n[ \t]*(?=\n)|\}${READING}*)`,
    String.raw`(?<open>(?<metric>(?:[\w:]*\w)?)(?:\{|${READING}+$))`,
    String.raw`(?<name>${QUOTED}|${NAME})[ \t]*(?:=|:(?=[ \t"]))[ \t]*(?<value>${QUOTED}|${BARE})`,
    String.raw`[\s,[\]]|#.*`,
  ].join("|"),
  "muy",
);

function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    return text.slice(1, -1); // A backslash that starts no escape, as in a Windows path, stands for itself.
  }
}

/** Takes `a=b`, `a: b`, `up{a="b"} 1`, JSON and Alloy's objects. An empty line or a brace ends a set. */
export function readLabelSets(text: string): Pairs[] {
  let labels: Pairs = new Map();
  const sets = [labels];
  for (let offset = 0; offset < text.length; offset = LABEL_TOKEN.lastIndex) {
    LABEL_TOKEN.lastIndex = offset;
    const token: Partial<Record<string, string>> | undefined = LABEL_TOKEN.exec(text)?.groups;
    const refuse = (why: string) => new Error(`Line ${text.slice(0, offset).split("\n").length} of the labels ${why}.`);
    if (token === undefined) throw refuse('is not of the form `name="value"`');
    if (token.end !== undefined || token.open !== undefined) sets.push((labels = new Map<string, string>()));
    if (token.metric) labels.set("__name__", token.metric);
    if (token.name === undefined) continue;
    const name = unquote(token.name);
    if (labels.has(name)) throw refuse(`repeats \`${name}\`: put an empty line between samples`);
    labels.set(name, unquote(token.value ?? ""));
  }
  return sets.filter((set) => set.size > 0);
}

/** One `NAME=text` a line. `what` names the field in an error. */
export function readAssignments(text: string, what: string): Pairs {
  const pairs: Pairs = new Map();
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, name, value = ""] = /^\s*(?:export )?([^\s=-][^\s=]*)\s*=\s*(.*)$/s.exec(line) ?? [];
    if (name === undefined) throw new Error(`Line ${index + 1} of the ${what} is not of the form \`name=value\`.`);
    pairs.set(name, new RegExp(`^${QUOTED}$`).test(value) ? unquote(value) : value);
  }
  return pairs;
}

export function environmentFlags(text: string): string[] {
  return [...readAssignments(text, "environment")].flatMap(([name, value]) => ["--env", `${name}=${value}`]);
}
