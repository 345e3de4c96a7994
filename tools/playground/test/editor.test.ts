import assert from "node:assert/strict";
import { scenario } from "./browser.js";

scenario("each example works, and has only the problems that it is about", async (playground, page) => {
  const expected: Record<string, [problems: string, output: RegExp]> = {
    "Why was this log line dropped?": ["1 warning", /2 arrived at loki.write.central.*1 dropped by stage.drop/],
    "Relabel Kubernetes pods": ["No problems", /1 arrived at prometheus.scrape.pods.*job="shop\/cart"/],
    "Metrics, logs and traces": ["No problems", /otelcol.exporter.otlp/],
    "Mistakes and their fixes": ["3 errors 1 warning", /prometheus.scrape/],
    "Will it run on an old release?": ["2 errors", /not in Alloy 1.3|added in 1.11/],
    "Reshape an order": ["No problems", /"shipping": "free", "total": 57.*"topic": "orders.eu"/],
    "Parse an access log": ["No problems", /"level": "error"/],
  };
  await playground.open();
  assert.deepEqual(await page.locator("#examples optgroup option").allTextContents(), Object.keys(expected));
  for (const [title, [problems, output]] of Object.entries(expected)) {
    await page.getByLabel("Example").selectOption(title);
    assert.equal(await playground.text("#problem-summary"), problems, title);
    assert.match(await playground.text("#failure, #output"), output);
  }
});

scenario("problems are marked, and fixed by button, by key and all at once", async (playground, page) => {
  await playground.open({ text: 'logging {\n\t/* é😀 */ levle = "info"\n}' });
  assert.equal(await playground.text(".cm-lintRange-error"), "levle");
  assert.match(await playground.text("#problem-list"), /^line 2 logging has no attribute levle unknown-attribute/);
  await page.locator("#problem-list .fix").first().click();
  assert.equal(await playground.text("#problem-summary"), "No problems");
  assert.equal(await playground.source(), 'logging {\n\t/* é😀 */ level = "info"\n}');

  await playground.paste("logging { level = 'info' }");
  await playground.press("Control+.");
  await page.locator(".cm-line", { hasText: '"info"' }).waitFor();

  await playground.paste("logging { level = 1 / 0 }");
  assert.equal(await playground.text("#problem-summary, #problem-list .fix"), "1 error");
  await playground.press("Control+.");
  await playground.sees("There is no fix for this line.");

  await playground.paste('logging {\n\tlevel = env("A")\n\tformat = env("B")\n}');
  assert.equal(await playground.text("#problem-summary"), "2 warnings");
  await playground.click("Apply the safe fixes");
  await playground.sees("No problems");
  assert.equal(await playground.source(), 'logging {\n\tlevel = sys.env("A")\n\tformat = sys.env("B")\n}');
});

scenario("a fix for an older text is refused", async (playground, page) => {
  await playground.open({ text: 'logging { level = env("A") }' });
  const fix = await page.locator("#problem-list .fix").first().elementHandle();
  await playground.paste("logging { } // Something else.");
  await fix.evaluate((element: HTMLElement) => {
    element.click();
  });
  await playground.sees("The text has changed");
  assert.equal(await playground.source(), "logging { } // Something else.");
});

scenario("an edit that is taken back at once leaves the fixes working", async (playground, page) => {
  await page.clock.install();
  await playground.open({ text: 'logging { level = env("A") }' });
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await page.locator(".cm-content").focus();
  await playground.press("Enter", "Control+z");
  await page.clock.resume();
  await playground.settle();
  await page.locator("#problem-list .fix").first().click();
  assert.equal(await playground.text("#problem-summary"), "No problems");
});

scenario("Format formats, can be undone, and says why it does not", async (playground) => {
  await playground.open({ text: 'logging {\r\nlevel="info"\r\n  format = "json"}' });
  await playground.click("Format");
  await playground.sees("Formatted.");
  assert.match(await playground.source(), /^logging \{\n\tlevel {2}= "info"\n\tformat = "json"\n\}/);
  await playground.click("Format");
  await playground.sees("Already formatted.");
  await playground.paste("logging {");
  await playground.press("Shift+Alt+F");
  await playground.sees("fix the syntax error first");
  await playground.press("Control+z", "Control+z");
  assert.equal(await playground.source(), 'logging {\nlevel="info"\n  format = "json"}');
});

scenario("completion, hover, rename and signatures come from the server", async (playground, page) => {
  await playground.open({ text: "" });
  await page.locator(".cm-content").click();
  await page.keyboard.type("local.file_m");
  await page.getByRole("option", { name: "local.file_match" }).click();
  assert.match(await playground.source(), /^local\.file_match "\w*" \{\n\tpath_targets = /);

  await playground.paste('loki.echo "out" { }\nloki.process "p" { forward_to = [loki.echo.out.receiver] }');
  await playground.settle(); // Marking a problem redraws the line, and the editor forgets what the pointer was on.
  await page.locator(".token-property", { hasText: "forward_to" }).hover();
  await page.locator(".cm-lsp-hover-tooltip", { hasText: "LogsReceiver" }).waitFor();
  await playground.press("Escape", "Control+Home", "ArrowRight", "Control+i");
  assert.match((await page.locator(".cm-lsp-hover-tooltip a[target=_blank]").getAttribute("href")) ?? "", /loki\.echo/);

  await playground.press("End", ...Array<string>(6).fill("ArrowLeft"), "F2");
  await page.getByLabel("New name").fill("screen");
  await playground.press("Enter");
  await playground.sees("loki.echo.screen.receiver");

  await playground.paste('local.file "f" { filename = string.replace }');
  await playground.press("ArrowLeft", "ArrowLeft", "(");
  await page.locator(".cm-lsp-signature", { hasText: "string.replace(" }).waitFor();
});

scenario("the release and the stability level decide what is an error", async (playground, page) => {
  await playground.open({ text: 'logging { level = sys.env("LEVEL") }' });
  assert.equal(await playground.text("#problem-summary"), "No problems");
  await page.getByLabel("Release").selectOption("1.3");
  assert.match(await playground.text("#problem-list"), /added in 1\.4/);
  assert.match(await playground.text("#release"), /^Newest Alloy Alloy main Alloy 1\.\d+ .* Alloy 1\.0$/);
  await page.getByLabel("Release").selectOption("");
  await playground.paste('otelcol.exporter.debug "d" { }');
  assert.match(await playground.text("#problem-summary"), /1 error/);
  await page.getByLabel("Stability level").selectOption("experimental");
  assert.doesNotMatch(await playground.text("#problem-summary"), /error/);
});

scenario(
  "Bloblang has the same help, and each language keeps its text, also over a reload",
  async (playground, page) => {
    await playground.open({ text: "logging { }" });
    await page.getByRole("radio", { name: "Bloblang" }).check();
    await playground.paste("root   = this.a");
    await page.keyboard.type(".upperc");
    await page.getByRole("option", { name: "uppercase" }).click();
    await playground.click("Format");
    await playground.sees("Formatted.");
    assert.equal(await playground.source(), "root = this.a.uppercase()\n");
    await page.locator(".token-function").hover();
    await page.locator(".cm-lsp-hover-tooltip", { hasText: "uppercase" }).waitFor();

    await playground.paste("root = this.list[0]");
    assert.equal(await playground.text("#problem-summary"), "1 error");
    await page.getByLabel("Dialect").selectOption("bento");
    assert.equal(await playground.text("#problem-summary"), "No problems");

    await page.reload();
    await playground.settle();
    assert.equal(await playground.source(), "root = this.list[0]");
    await page.getByRole("radio", { name: "Alloy" }).check();
    assert.equal(await playground.source(), "logging { }");
    assert.equal(await playground.text("#problem-summary"), "No problems");
  },
);
