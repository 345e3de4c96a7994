// Uses the packaged extension as a person would. The tests share one window, and run in order.
import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { eventually, variable, Workbench } from "./workbench.js";

const MISSPELLED = 'local.file "key" {\n\tfilenam = "/key"\n}\n';
const PIPELINE = `loki.source.file "app" {
	targets    = [{__path__ = "/var/log/app.log"}]
	forward_to = [loki.process.parse.receiver]
}

loki.process "parse" {
	forward_to = [loki.echo.out.receiver]
}

loki.echo "out" { }
`;

const code = new Workbench();

function step(name: string, body: () => Promise<void>): void {
  void test(name, async () => {
    try {
      await body();
    } finally {
      await code.screenshot(name.replace(/\W+/g, "-"));
      await code.page.keyboard.press("Escape");
    }
  });
}

async function assertSaved(name: string, text: string): Promise<void> {
  await eventually(async () => {
    await code.page.keyboard.press("Control+s");
    assert.equal(readFileSync(join(code.home, "project", name), "utf8"), text);
  });
}

async function assertProgram(text: string): Promise<void> {
  await eventually(async () => {
    await code.page.keyboard.press("Escape");
    await code.page.locator("#status\\.languageStatus").click();
    assert.ok((await code.page.locator(".hover-language-status").allInnerTexts()).join().includes(text), text);
  });
  await code.page.keyboard.press("Escape");
}

async function assertReportsMisspelling(): Promise<void> {
  await code.page.locator(".squiggly-error").first().waitFor();
  // The first squiggle may be for half-typed text.
  await eventually(async () => {
    await code.command("Go to Next Problem (Error, Warning, Info)");
    await code.page.locator(".marker-widget").getByText(/has.no.attribute.`filenam`/).waitFor({ timeout: 5_000 });
  });
}

const indented = (text: string, width: number) => text.replace(/^(?=.)/gm, " ".repeat(width)).replaceAll("\t", "  ");
const graphNode = (address: string) => code.webview.locator(`[data-address="${address}"]`);

before(async () => {
  // Stands in for the extensions that bring these ids.
  const languages = [
    { id: "grafana-alloy", aliases: ["Grafana Alloy"], filenames: ["grafana.alloy"] },
    { id: "helm", aliases: ["Helm"], filenames: ["configmap.yaml"] },
  ];
  const manifest = { name: "ids", publisher: "test", version: "1.0.0", engines: { vscode: "*" }, contributes: { languages } };
  code.write("extensions/test.ids-1.0.0/package.json", JSON.stringify(manifest));
  code.write("project/bin/oxbow", `#!/bin/sh\n: >"$0.ran"\nexec "${variable("OXBOW_BINARY")}" "$@"\n`, 0o755);
  await code.start();
  await code.page.getByRole("button", { name: "No, I don't trust the authors" }).click();
});
after(() => code.stop());

step("with no native binary, a mistake is reported and fixed", async () => {
  await code.open("fix.alloy", MISSPELLED);
  await assertReportsMisspelling();
  await code.page.keyboard.press("Escape");
  await code.page.keyboard.press("Control+.");
  await code.shows(".action-widget .focused", "filename");
  await code.page.keyboard.press("Enter");
  await assertSaved("fix.alloy", MISSPELLED.replace("filenam", "filename"));
  await code.page.locator(".squiggly-error").waitFor({ state: "detached" });
  await assertProgram("bundled WebAssembly");
});

step("completion offers the export that fits, from a sibling file", async () => {
  code.write("project/sink.alloy", 'loki.echo "sink" { }\n');
  await code.open("complete.alloy", 'loki.process "a" {\n\tforward_to = []\n}\n');
  await code.goTo(2, 19);
  await code.page.keyboard.type("loki.ec");
  await code.shows(".suggest-widget .focused", "loki.echo.sink.receiver");
  await code.page.keyboard.press("Enter");
  await assertSaved("complete.alloy", 'loki.process "a" {\n\tforward_to = [loki.echo.sink.receiver]\n}\n');
});

step("hover explains an argument", async () => {
  await code.open("hover é.alloy", 'prometheus.scrape "a" {\n\tscrape_interval = "15s"\n}\n');
  await code.goTo(2, 8);
  await code.command("Show or Focus Hover");
  await code.shows(".monaco-hover", /scrape_interval\sduration/);
});

for (const [name, language, untidy, tidy] of [
  ["format.alloy", "Alloy", 'logging {\r\nlevel="warn" // é😀\r\n}\r\n', 'logging {\r\n\tlevel = "warn" // é😀\r\n}\r\n'],
  ["grafana.alloy", "Grafana Alloy", 'tracing {\nwrite_to=[]\n}\n', 'tracing {\n\twrite_to = []\n}\n'],
  ["format.blobl", "Bloblang", "root  =  this.a\n", "root = this.a\n"],
] as const) {
  step(`${language} is formatted`, async () => {
    await code.open(name, untidy);
    await code.status(language);
    await code.command("Format Document");
    await assertSaved(name, tidy);
  });
}

for (const [name, language, text] of [
  ["compose.yaml", "Compose", `configs:\n  alloy:\n    content: |\n${indented(MISSPELLED, 6)}`],
  ["configmap.yaml", "Helm", `data:\n{{- if .Values.on }}\n  config.alloy: |\n${indented(MISSPELLED, 4)}{{- end }}\n`],
] as const) {
  step(`${language} is checked, but gets no formatter`, async () => {
    await code.open(name, text);
    await code.status(language);
    await assertReportsMisspelling();
    await code.page.keyboard.press("Escape");
    await code.page.keyboard.press("Control+Shift+i");
    await code.shows(".monaco-dialog-box, .notification-toast", /There is no formatter for/);
  });
}

step("the graph follows edits, and jumps to a component", async () => {
  await code.open("graph.alloy", PIPELINE);
  await code.page.getByRole("button", { name: "Show Graph" }).click();
  await graphNode("loki.process.parse").click();
  await code.status("Ln 6, Col 1");
  assert.equal(await code.webview.locator(".graph-edge.graph-logs").count(), 2);

  await code.goTo(11, 1);
  await code.page.keyboard.type('loki.echo "more"');
  await code.webview.getByRole("status").getByText("Line 11: ").waitFor();
  assert.equal(await code.webview.locator(".stale .graph-node").count(), 3);
  await code.screenshot("stale-graph");
  await code.page.keyboard.type(" { }");
  await graphNode("loki.echo.more").waitFor();
  assert.equal(await code.webview.locator(".stale").count(), 0);
});

step("the graph tells a host's configs apart", async () => {
  await code.open("two.yaml", `a.alloy: |\n${indented(PIPELINE, 2)}b.alloy: |\n${indented(PIPELINE, 2)}`);
  await code.command("oxbow: Show Graph");
  await graphNode("loki.echo.out").nth(1).press("Enter");
  await code.status("Ln 22, Col 3");
});

step("a file that was never saved is checked and drawn", async () => {
  await code.command("File: New Untitled Text File");
  await code.status("Plain Text");
  await code.command("Change Language Mode");
  await code.page.locator(".quick-input-list .label-name").getByText("Alloy", { exact: true }).click();
  await code.status("Alloy");
  await code.page.keyboard.insertText('local.file "key" { filenam = "/key" }');
  try {
    await assertReportsMisspelling();
    await graphNode("local.file.key").waitFor();
  } finally {
    await code.command("View: Revert and Close Editor"); // Or the next test would be asked where to save it.
  }
});

step("a native binary on the PATH is preferred", async () => {
  symlinkSync(variable("OXBOW_BINARY"), join(code.home, "bin/oxbow"));
  await code.command("oxbow: Restart Server");
  await code.open("native.alloy", MISSPELLED);
  await assertProgram(join(code.home, "bin/oxbow"));
  await assertReportsMisspelling();
});

step("the setting comes first, but a program in the folder waits for trust", async () => {
  const mark = join(code.home, "project/bin/oxbow.ran");
  code.configure({ "oxbow.path": "bin/oxbow" });
  await code.shows(".notification-toast", "no trusted folder is open");
  await assertProgram("bundled WebAssembly");
  assert.ok(!existsSync(mark));

  await code.command("Workspaces: Manage Workspace Trust");
  await code.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  await eventually(() => { assert.ok(existsSync(mark)); });
});
