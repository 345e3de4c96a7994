// Runs the grammars in the engine that VS Code uses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

const MARKDOWN = "text.html.markdown";
const FENCES = "markdown.oxbow.fences";

const files: Record<string, string> = {
  "source.alloy": readFileSync("syntaxes/alloy.json", "utf8"),
  "source.bloblang": readFileSync("syntaxes/bloblang.json", "utf8"),
  [FENCES]: readFileSync("syntaxes/fences.json", "utf8"),
  [MARKDOWN]: JSON.stringify({ scopeName: MARKDOWN, patterns: [] }),
};

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: (scope) => Promise.resolve(textmate.parseRawGrammar(files[scope] ?? "", "grammar.json")),
  getInjections: (scope) => (scope === MARKDOWN ? [FENCES] : undefined),
});

// Each piece of `text` with its innermost scope.
async function scopesOf(root: string, text: string): Promise<Map<string, string>> {
  const grammar = await registry.loadGrammar(root);
  assert.ok(grammar);
  const scopes = new Map<string, string>();
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const token of tokens) scopes.set(line.slice(token.startIndex, token.endIndex), token.scopes.at(-1) ?? "");
    state = ruleStack;
  }
  return scopes;
}

// The root scope, a text, and how the scopes of some of its pieces start.
const cases: [string, string, Record<string, string>][] = [
  [
    "source.alloy",
    'local.file "t" { inner { é = sys.env("A") } }',
    { "local.file": "entity.name", '"t"': "string", inner: "entity.name", é: "variable.other.property", env: "support" },
  ],
  ["source.alloy", "a = b1 == 1.5e3 || true", { b1: "variable.other.alloy", "1.5e3": "constant.numeric", true: "constant" }],
  ["source.alloy", 'a = "//x\\n\\d" // c', { "//x": "string", "\\n": "constant", "\\d": "invalid", "// c": "comment" }],
  ["source.alloy", "a = `\nb {\n` /*\nc = 1\n*/ + 2", { "b {": "string", "c = 1": "comment", "2": "constant" }],
  ["source.alloy", 'a = "open\nb = 1', { b: "variable.other.property" }],
  [
    "source.bloblang",
    "map m {\n  let v = this.match.map_each(x -> $y | @z) # c\n}",
    { map: "storage", m: "entity.name", let: "storage", this: "variable.language", match: "variable.other.property" },
  ],
  [
    "source.bloblang",
    'meta k = if meta("#") { 5.string() } else { 1.5 }',
    { if: "keyword.control", meta: "support.function", "#": "string", "5": "constant", "1.5": "constant" },
  ],
  ["source.bloblang", 'root = """\n"a" \\d # b\n""" + x -> null', { '"a" \\d # b': "string", x: "variable.parameter" }],
  [MARKDOWN, "```river\na = `open\n```\nprose", { a: "variable.other.property.alloy", prose: MARKDOWN }],
  [MARKDOWN, "~~~bloblang\nroot = 1\n~~~\n```alloys\nb = 2", { root: "variable.language.bloblang", "b = 2": MARKDOWN }],
];

for (const [root, text, expected] of cases) {
  void test(JSON.stringify(text), async () => {
    const scopes = await scopesOf(root, text);
    for (const [piece, start] of Object.entries(expected)) {
      assert.equal(scopes.get(piece)?.slice(0, start.length), start, piece);
    }
  });
}
