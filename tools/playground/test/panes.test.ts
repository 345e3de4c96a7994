import assert from "node:assert/strict";
import { scenario } from "./browser.js";

const MODULE = `declare "tag" {
	argument "to" { }
	loki.relabel "site" {
		forward_to = argument.to.value
		rule {
			target_label = "site"
			replacement  = sys.env("SITE")
		}
	}
	export "receiver" { value = loki.relabel.site.receiver }
}
tag "edge" { to = [loki.echo.a.receiver, loki.echo.b.receiver] }
loki.echo "a" { }
loki.echo "b" { }`;

scenario("a trace shows each step's change, and links the stage that drops a line", async (playground, page) => {
  await playground.open();
  await page.getByLabel("Log lines").fill("level=warn path=/pay email=bo@example.com\npath=/healthz\n");
  assert.deepEqual(await playground.texts(".sample.arrived .step"), [
    "line 2 loki.process.shop",
    'line 5 stage.logfmt +extracted level="warn" +extracted path="/pay"',
    'line 9 stage.drop path is "/pay", not "/healthz"',
    "line 14 stage.replace ~line level=warn path=/pay email=***",
    'line 19 stage.labels +label level="warn"',
    'line 29 loki.write.central labels {job="shop", level="warn"} line level=warn path=/pay email=***',
  ]);
  assert.equal(
    (await playground.texts(".sample.dropped .step")).at(-1),
    'line 9 stage.drop Dropped: path is "/healthz"',
  );
  assert.equal(await page.locator(".drops").getAttribute("data-note"), "drops 1 of 2");
  await page.locator(".sample.dropped .step:last-child button").click();
  assert.equal(await playground.cursorLine(), "\tstage.drop {");

  await playground.press("x");
  assert.match(await playground.text("#failure"), /^line 9 .*xstage\.drop/);
  await playground.press("Backspace");
  assert.equal(await playground.text("#failure"), "");

  await page.getByLabel("Log lines").fill("a\n".repeat(201));
  assert.match(await playground.text("#failure"), /201 samples, and the playground takes 200/);
});

scenario("pasted labels go through relabel rules", async (playground, page) => {
  await playground.open();
  await page.getByLabel("Example").selectOption("Relabel Kubernetes pods");
  assert.equal(await playground.text(".changed"), '~label __address__="10.4.0.17:9090" was "10.4.0.17:8080"');
  assert.match(await playground.text(".dropped .step:last-child"), /^line 9 rule \(keep\) Dropped: /);
  assert.equal(await page.getByLabel("Log lines").isVisible(), false);
  await page.getByLabel("Labels").fill("a=1\nwhat is this");
  assert.match(await playground.text("#failure"), /^Line 2 of the labels/);
});

scenario("a trace goes into a module, asks for a variable, and follows a fork", async (playground, page) => {
  await playground.open({ text: MODULE, labels: "job=a", lines: "hello" });
  assert.equal(await page.getByLabel("Start at").inputValue(), "tag.edge/loki.relabel.site");
  assert.match(await playground.text(".verdict"), /depends on SITE/);
  await page.getByLabel("Environment variables").fill("SITE=oslo");
  assert.deepEqual(await playground.texts(".outcomes li"), [
    "1 arrived at loki.echo.a line 13",
    "1 arrived at loki.echo.b line 14",
  ]);
  assert.equal(await playground.text("[open] .added"), '+label site="oslo"');
});

scenario("the graph shows the flow, and a node leads to its block", async (playground, page) => {
  await playground.open({ text: MODULE, pane: "graph" });
  assert.deepEqual(await page.locator(".graph-group").allTextContents(), ["declare tag"]);
  assert.equal(await page.locator(".graph-edge.graph-logs").count(), 4);
  await playground.click("tag.edge: logs to loki.echo.a, logs to loki.echo.b");
  await page.locator(".cm-focused").waitFor();
  assert.match((await playground.cursorLine()) ?? "", /^tag "edge"/);
  await page.locator('[data-address="declare.tag.loki.relabel.site"]').press("Enter");
  await page.locator(".cm-focused .cm-activeLine", { hasText: 'loki.relabel "site"' }).waitFor();

  const width = async () => (await page.locator(".graph").boundingBox())?.width ?? 0;
  const fitted = await width();
  await playground.click("Zoom in");
  assert.ok((await width()) > fitted);

  await playground.paste(Array.from({ length: 401 }, (_, index) => `loki.echo "e${index}" { }\n`).join(""));
  assert.match(await playground.text("#failure"), /401 components/);
});

scenario(
  "the tree is walked by keys, also of a broken text, and marks each node in the editor",
  async (playground, page) => {
    await playground.open({ text: '// é😀\na { b = ["ü", 12 }', pane: "tree" });
    await page.getByRole("treeitem").first().focus();
    await playground.press("End", "ArrowUp");
    assert.match(await playground.text(":focus > .tree-row"), /^attribute/);
    await playground.press("ArrowRight", "ArrowRight");
    assert.equal((await page.locator(".chosen").allTextContents()).join(""), "b");
    await playground.press("ArrowLeft", "ArrowLeft");
    assert.equal(await page.locator(":focus").getAttribute("aria-expanded"), "false");

    await playground.paste("// A comment.\n".repeat(250));
    await page.getByText("Show 50 more nodes").click();
    assert.equal(await page.getByRole("treeitem").count(), 251);
  },
);

scenario("a mapping gives a result, text, a deletion, or an error with its line", async (playground, page) => {
  const text = "root = this\nmeta seen = @from\nroot.name = this.name.uppercase()";
  await playground.open({
    language: "bloblang",
    text,
    message: '{"name": "a,{b}",\n"id": 123456789012345678901234567890}',
    metadata: "from=x",
  });
  assert.deepEqual(await page.locator(".result pre").allTextContents(), [
    '{\n  "id": 123456789012345678901234567890,\n  "name": "A,{B}"\n}',
    '{\n  "from": "x",\n  "seen": "x"\n}',
  ]);
  await page.getByLabel("Message").fill('{"name": 1}');
  assert.match(await playground.text("#failure"), /^line 3 cannot call uppercase/);
  await page.locator("#failure button").click();
  assert.equal(await playground.cursorLine(), "root.name = this.name.uppercase()");
  await playground.paste('root = "one\\ntwo"');
  assert.match(await playground.text(".result"), /^Result, as text one two\n/);
  await playground.paste("root = deleted()");
  assert.match(await playground.text("#output"), /deletes this message/);
});
