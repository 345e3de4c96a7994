// The engine that the playground uses, and what is different about WebAssembly: stacks, 32 bits, no time zones.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { Engine } from "./node_modules/oxbow/dist/engine.js";

const engine = new Engine(new WebAssembly.Module(fs.readFileSync("node_modules/oxbow/oxbow.wasm")));
const mapping = (text) => engine.run({ args: ["eval", "--lang=bloblang", "--input=-", "--raw", "-e", text], stdin: "{}" });

test("the deepest nesting gives a result, and more a diagnostic", () => {
  const nested = (open, close, depth) => `a = ${open.repeat(depth)}1${close.repeat(depth)}\n`;
  for (const [open, close] of [["[", "]"], ["(", ")"], ["{a = ", "}"]]) {
    assert.equal(engine.run({ args: ["fmt"], stdin: nested(open, close, 500) }).status, 0);
    assert.match(engine.run({ args: ["fmt"], stdin: nested(open, close, 501) }).stderr, /500/);
  }
});

test("recursion beyond this thread's stack is named, and the engine goes on", () => {
  const { status, stderr } = mapping('map m { root = [[[[[[[[this.apply("m")]]]]]]]] }\nroot = this.apply("m")');
  assert.equal(status, 2);
  assert.match(stderr, /deeper than the JavaScript engine's stack/);
  assert.equal(mapping("root = 1 + 1").stdout, "2\n");
});

test("a count past 32 bits does not wrap round", () => {
  for (const call of ['"a".repeat(4294967297)', '"a".repeat(65536).repeat(65536)', "bytes(4294967297)", "nanoid(4294967297)"])
    assert.match(mapping(`root = ${call}.length()`).stderr, /larger than 64 MiB/, call);
});

test("floats are read as on other systems", () => {
  assert.equal(mapping('root = "5e-324".number() > 0 && "1e-400".number() == 0').stdout, "true\n");
  assert.equal(mapping('root = "0x1.8p1".number()').stdout, "3\n");
  assert.equal(mapping('root = ["0x10", "1e999", "0x0x1p1"].map_each(t -> t.number().catch("no"))').stdout, '["no","no","no"]\n');
});

test("time zones are built in", () => {
  const inZone = (zone) => mapping(`root = "2050-07-01T12:00:00Z".ts_format("15:04 MST", "${zone}")`);
  assert.equal(inZone("America/New_York").stdout, "08:00 EDT\n");
  assert.match(inZone("Mars/Olympus").stderr, /Mars\/Olympus/);
});

test("a write is refused by name", () => {
  const { status, stderr } = engine.run({ args: ["fmt", "-w", "."], files: { "a/b.alloy": "a=1" } });
  assert.equal(status, 2);
  assert.match(stderr, /a\/b\.alloy.*read-only/);
});

test("the server answers message by message, and sees its files change", () => {
  const files = {};
  const server = engine.startServer(files);
  const send = (method, params, id) => server.receive(JSON.stringify({ jsonrpc: "2.0", id, method, params })).map(JSON.parse);
  assert.equal(send("initialize", { capabilities: {} }, 1)[0].id, 1);
  const textDocument = { uri: "file:///work/é.alloy", languageId: "alloy", version: 1, text: "logging {\nlevl = 1\n}\n" };
  assert.equal(send("textDocument/didOpen", { textDocument })[0].params.diagnostics[0].code, "unknown-attribute");
  files[".oxbow.toml"] = "indent = 3\n";
  const [{ result }] = send("textDocument/formatting", { textDocument, options: { tabSize: 8, insertSpaces: false } }, 2);
  assert.equal(result[0].newText, "   ");
});
