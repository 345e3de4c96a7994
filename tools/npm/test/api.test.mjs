// The package's interface. tools/npm/try runs these beside an installed copy.
import assert from "node:assert/strict";
import { test } from "node:test";

import * as oxbow from "oxbow";

const { check, format, load, OxbowError, trace } = oxbow;
const codes = async (...args) => (await check(...args)).map(({ code }) => code);

const PIPELINE = `loki.process "app" {
	forward_to = []
	stage.drop { expression = "debug" }
	stage.static_labels { values = { site = sys.env("SITE") } }
}
`;

test("it exports what the manual says, and no more", async () => {
  assert.deepEqual(Object.keys(oxbow), ["OxbowError", "check", "format", "load", "trace"]);
  await assert.rejects(import("oxbow/dist/engine.js"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });
});

test("a load that fails is tried again", async () => {
  await assert.rejects(load(new URL("missing.wasm", import.meta.url)), { code: "ENOENT" });
  assert.equal(await format("a=1"), "a = 1\n");
  await load(import.meta.resolve("oxbow/oxbow.wasm"));
});

test("format takes the language from the name, and settings from the files", async () => {
  assert.equal(await format('logging {level="é😀"}'), 'logging {\n\tlevel = "é😀"\n}\n');
  assert.equal(await format("root.a  =  this.b", { filename: "a/b.blobl" }), "root.a = this.b\n");
  const files = { ".oxbow.toml": "indent = 2\n" };
  assert.equal(await format("a {\nb=1\n}", { files }), "a {\n  b = 1\n}\n");
});

test("a byte order mark and CRLF make no difference", async () => {
  assert.equal(await format("\uFEFFa {\r\nb=1\r\n}\r\n"), "a {\n\tb = 1\n}\n");
});

test("a name is never a flag", async () => {
  for (const filename of ["--write", "-", "-a.alloy"]) assert.equal(await format("a=1", { filename }), "a = 1\n");
});

test("format rejects a syntax error, with its place", async () => {
  await assert.rejects(format("a {\n"), (error) => error instanceof OxbowError && /^config\.alloy:1:3: error/.test(error.message));
  await assert.rejects(format(undefined), TypeError);
});

test("check gives the fields of --format json", async () => {
  assert.deepEqual(await check("logging { }"), []);
  const [{ message, help, ...found }, ...rest] = await check('logging {\n\tlevl = "info"\n}\n');
  assert.deepEqual(found, {
    ...{ file: "config.alloy", line: 2, column: 2, end_line: 2, end_column: 6 },
    ...{ severity: "error", code: "unknown-attribute" },
  });
  assert.match(`${message} ${help}`, /`levl`.*`level`/);
  assert.deepEqual(rest, []);
});

test("check follows imports into the files, and never to the disk", async () => {
  const text = 'import.file "m" { filename = "lib/m.alloy" }\nm.one "a" { }\n';
  assert.deepEqual(await codes(text, { files: { "lib/m.alloy": 'declare "one" { }' } }), []);
  assert.deepEqual(await codes(text, { files: { "lib/m.alloy": 'declare "two" { }' } }), ["unknown-component"]);
  const onDisk = JSON.stringify(import.meta.filename);
  const found = await check(`import.file "m" { filename = ${onDisk} }\n`);
  assert.deepEqual(found.filter(({ file }) => file !== "config.alloy"), []);
});

test("bad settings are a rejection, and do not outlast the call", async () => {
  await assert.rejects(check("", { files: { ".oxbow.toml": "[formt]\n" } }), /\.oxbow\.toml:1:2/);
  assert.deepEqual(await check(""), []);
});

test("trace says where each sample ends", async () => {
  const samples = [{ line: "debug" }, { line: "a\nb", labels: { job: "x" } }];
  const [dropped, kept] = await trace(PIPELINE, { at: "loki.process.app", samples, env: { SITE: "oslo" } });
  assert.deepEqual([dropped.dropped, dropped.by, dropped.place], [true, "stage.drop", "config.alloy:3"]);
  assert.deepEqual([kept.sample, kept.line, kept.labels], [2, "a\nb", { job: "x", site: "oslo" }]);
  const [unknown] = await trace(PIPELINE, { at: "loki.process.app", samples: [{ line: "a" }] });
  assert.equal(unknown.undecided, true);
});

test("trace rejects a component that is not there, and a broken config", async () => {
  const samples = [{ line: "a" }];
  await assert.rejects(trace(PIPELINE, { at: "loki.process.ap", samples }), /loki\.process\.app/);
  await assert.rejects(trace("a {", { at: "loki.process.app", samples }), /config\.alloy:1:3: error/);
});
