// Runs the extension and the real language client, between stand-ins for VS Code and for the server.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import Module from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const server = `#!${process.execPath}
if (process.argv[2] === "--version") return console.log("oxbow 0.0.0");
const connection = require(${JSON.stringify(require.resolve("vscode-languageserver-protocol/node"))})
  .createProtocolConnection(process.stdin, process.stdout);
connection.onRequest("initialize", () => ({ capabilities: {
  codeActionProvider: true, documentFormattingProvider: true, documentRangeFormattingProvider: true,
  foldingRangeProvider: true,
} }));
connection.onRequest("shutdown", () => null);
connection.onNotification("exit", () => process.exit());
connection.listen();
`;

// Has these members. Any other can be read, set, called or extended, and does nothing.
function standIn(members: Record<string | symbol, unknown> = {}): object {
  return new Proxy(function () { return standIn(); }, {
    set: () => true,
    get(target, name): unknown {
      if (name === "prototype") return target.prototype;
      return name in members || name === "then" ? members[name] : standIn();
    },
  });
}

void test("hosts get code actions, but no formatter and no folds", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "oxbow-"));
  context.after(() => { rmSync(folder, { recursive: true }); });
  const path = join(folder, "oxbow");
  writeFileSync(path, server, { mode: 0o755 });

  const registered: string[] = [];
  const providers = ["CodeActions", "DocumentFormattingEdit", "DocumentRangeFormattingEdit", "FoldingRange"];
  const register = (provider: string) => (selector: { language: string }[]) => {
    registered.push(`${provider}: ${[...new Set(selector.map((filter) => filter.language))].join(" ")}`);
    return standIn();
  };
  const settings: Record<string, unknown> = { path, embedded: true };
  const vscode = standIn({
    __esModule: true,
    version: "1.82.0",
    env: {},
    languages: standIn(Object.fromEntries(providers.map((name) => [`register${name}Provider`, register(name)]))),
    workspace: standIn({
      getConfiguration: () => ({ get: (name: string, otherwise: unknown) => settings[name] ?? otherwise }),
      rootPath: undefined,
      workspaceFolders: undefined,
    }),
  });
  const loader = Module as unknown as { _load: (name: string, ...rest: unknown[]) => unknown };
  const load = loader._load;
  // A bundle copies a module's own members, of which a stand-in lists none, but keeps its prototype.
  loader._load = (name, ...rest): unknown => (name === "vscode" ? Object.create(vscode) : load(name, ...rest));

  const extension = await import("../src/extension.js");
  await extension.activate(standIn() as Parameters<typeof extension.activate>[0]);
  await extension.deactivate();
  assert.deepEqual(registered.sort(), [
    "CodeActions: alloy grafana-alloy bloblang yaml dockercompose helm markdown",
    "DocumentFormattingEdit: alloy grafana-alloy bloblang",
    "DocumentRangeFormattingEdit: alloy grafana-alloy bloblang",
    "FoldingRange: alloy grafana-alloy bloblang",
  ]);
});
