// Colours, comments and indentation. They come from patterns, not from the server, so that they never lag.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

/** The first pattern that matches gives the token. With `until`, the token runs up to that text, over any lines. */
type Rule = [pattern: RegExp, token: string | null, until?: string];

interface Progress {
  open: Rule | undefined;
  /** Of each bracket that is open, the indentation of its line. */
  margins: number[];
}

const STRING: Rule = [/^"(?:[^"\\]|\\.)*"?/, "string"];
const NUMBER: Rule = [/^\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/, "number"];
const CONSTANT: Rule = [/^(?:true|false|null)\b/, "atom"];

const ALLOY: Rule[] = [
  [/^\/\/.*/, "comment"],
  [/^\/\*/, "comment", "*/"],
  [/^`/, "string", "`"],
  STRING,
  NUMBER,
  CONSTANT,
  [/^[\p{L}\d_.]+(?=\s*(?:"[^"]*"\s*)?\{)/u, "typeName"],
  [/^[\p{L}\d_]+(?=\s*=(?!=))/u, "propertyName"],
  [/^[\p{L}\d_.]+(?=\()/u, "variableName.function"],
  [/^[\p{L}\d_.]+/u, null],
];

const BLOBLANG: Rule[] = [
  [/^#.*/, "comment"],
  [/^"""/, "string", '"""'],
  STRING,
  NUMBER,
  CONSTANT,
  [/^\.?\w+(?=\()/, "variableName.function"],
  [/^\.\w+/, null],
  [/^(?:root|this|let|meta|map|import|from|if|else|match)\b/, "keyword"],
  [/^[$@]\w*/, "propertyName"],
  [/^\w+/, null],
];

const JSON_RULES: Rule[] = [[/^"(?:[^"\\]|\\.)*"(?=:)/, "propertyName"], STRING, NUMBER, CONSTANT];

function readToken(rules: Rule[], stream: StringStream, progress: Progress): string | null {
  if (progress.open === undefined && stream.eatSpace()) return null;
  const rule = progress.open ?? rules.find(([pattern]) => stream.match(pattern));
  if (rule === undefined) {
    const mark = stream.next() ?? "";
    if ("{[(".includes(mark)) progress.margins = [...progress.margins.slice(-100), stream.indentation()];
    if ("}])".includes(mark)) progress.margins = progress.margins.slice(0, -1);
    return null;
  }
  const [, token, until] = rule;
  progress.open = until === undefined || (stream.skipTo(until) && stream.match(until)) ? undefined : rule;
  if (progress.open !== undefined) stream.skipToEnd();
  return token;
}

function define(name: string, rules: Rule[], comment: string): StreamLanguage<Progress> {
  return StreamLanguage.define<Progress>({
    name,
    startState: () => ({ open: undefined, margins: [] }),
    token: (stream, progress) => readToken(rules, stream, progress),
    indent: ({ open, margins }, textAfter, { unit }) => {
      const margin = margins.at(-1);
      if (open !== undefined) return null;
      return margin === undefined ? 0 : margin + (/^[}\])]/.test(textAfter) ? 0 : unit);
    },
    languageData: {
      commentTokens: { line: comment },
      indentOnInput: /^\s*[}\])]$/,
      closeBrackets: { brackets: ["(", "[", "{", '"', "`"] },
    },
  });
}

export const LANGUAGES = {
  alloy: define("alloy", ALLOY, "//"),
  bloblang: define("bloblang", BLOBLANG, "#"),
  json: define("json", JSON_RULES, ""),
};

export const HIGHLIGHTER = tagHighlighter([
  { tag: tags.comment, class: "token-comment" },
  { tag: tags.string, class: "token-string" },
  { tag: [tags.number, tags.atom], class: "token-constant" },
  { tag: [tags.typeName, tags.keyword], class: "token-keyword" },
  { tag: tags.propertyName, class: "token-property" },
  { tag: tags.function(tags.variableName), class: "token-function" },
]);
