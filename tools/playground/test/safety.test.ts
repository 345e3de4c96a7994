import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import { linkTo, scenario } from "./browser.js";

const MARKUP = "<img src=x> [link](x) **bold** &amp;";
// Each message may take about 130 million steps, and this one takes them all.
const RUNAWAY = "root = range(0, 20000).map_each(a -> range(0, this.n).map_each(b -> a + b).sum()).sum()";

/** Makes a worker spin for ever, as a bug in oxbow would, at its next job. */
async function hang(page: Page, name: string): Promise<void> {
  const rig = (wanted: string) => {
    if (self.name !== wanted) return false;
    self.onmessage = () => {
      for (;;);
    };
    return true;
  };
  // One that was stopped is still listed for a moment, and never answers.
  await Promise.any(
    page.workers().map(async (worker) => {
      assert.ok(await worker.evaluate(rig, name));
    }),
  );
}

scenario(
  "a link brings back the whole state",
  async (playground, page) => {
    await playground.open();
    await page.getByLabel("Release").selectOption("1.9");
    await page.getByLabel("Log lines").fill("level=é😀");
    const before = [await playground.source(), await playground.text("#output")];
    await playground.click("Share");
    await playground.click("Copy link");
    await playground.sees("Copied.");
    const link = new URL(await page.evaluate(() => navigator.clipboard.readText()));
    assert.equal(link.pathname + link.search, "/");
    assert.equal(new URL(page.url()).hash, "");

    await page.evaluate(() => {
      sessionStorage.clear();
    });
    await playground.open(link.hash);
    assert.deepEqual([await playground.source(), await playground.text("#output")], before);
    assert.equal(await page.getByLabel("Release").inputValue(), "1.9");
    await playground.paste("logging { }");
    assert.equal(new URL(page.url()).hash, "");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

scenario("a bad link is named, and the page still works", async (playground, page) => {
  const good = linkTo({ text: "logging { }" });
  await playground.open(good.slice(0, -3));
  assert.match(await playground.text("#banner"), /damaged, or was cut short/);
  assert.match(await playground.text("#output"), /arrived at/);
  for (const [fragment, reason] of [
    [linkTo({ text: " ".repeat(3_000_000) }), "more than 2 MB"],
    ["#v1=%%%", "damaged"],
    [`#v1=${"A".repeat(200_000)}`, "more than 200,000 characters"],
    [linkTo({ text: "", release: '1.9"\n[x]' }), "its release is not one"],
    [linkTo({ text: 1 }), "its text is not one"],
    [linkTo({}), "no config"],
    ["#v2=abc", "does not start with"],
  ] as const) {
    await page.evaluate((hash) => (location.hash = hash), fragment);
    await page.locator("#banner", { hasText: reason }).waitFor();
  }
  await page.evaluate((hash) => (location.hash = hash), good);
  await page.locator("#banner").waitFor({ state: "hidden" });
  await page.locator(".cm-line", { hasText: "logging { }" }).waitFor();
});

scenario("sharing warns of each literal secret, and makes no link unasked", async (playground, page) => {
  const warnings = async () => {
    await playground.click("Share");
    await page.locator("#share-copy").waitFor();
    const lines = await playground.texts("#share-warning li, #share-warning p:not(:has(strong))");
    assert.equal(await page.locator("#share-link").isVisible(), lines.length === 0);
    await playground.press("Escape");
    return lines;
  };
  const write = (setting: string) => `loki.write "w" {\n\tendpoint {\n\t\t${setting}\n\t}\n}`;
  await playground.open({ text: write('bearer_token = sys.env("TOKEN")') });
  assert.deepEqual(await warnings(), []);
  await playground.paste(write('tls_config { key_pem = "abc" }'));
  assert.deepEqual(await warnings(), ["key_pem, on line 3"]);
  await playground.paste(write('// bearer_token = "abc"'));
  assert.deepEqual(await warnings(), ["bearer_token, on line 3"]);
  await playground.paste(write('url = "https://me:abc@example.com" +'));
  assert.deepEqual(await warnings(), [
    "url, on line 3",
    "The config has a syntax error, so the search for secrets is incomplete.",
  ]);

  const text = 'root.token = this.token\nroot.api_key = "abc"';
  await playground.open({
    language: "bloblang",
    text,
    message: '{"user": "a",\n"password": "b"}',
    env: "SITE=a\nAPI_TOKEN=b",
  });
  assert.deepEqual(await warnings(), [
    "api_key, on line 2",
    "API_TOKEN, on line 2 of the environment",
    "password, on line 2 of the message",
  ]);
  await playground.click("Share");
  await playground.click("Copy it anyway");
  assert.match(await page.locator("#share-link").inputValue(), /#v1=/);
});

scenario("users' text stays text", async (playground, page) => {
  const staysText = async (selector: string, expected = MARKUP) => {
    await page.locator(selector, { hasText: expected }).first().waitFor();
    assert.equal(await page.locator('main :is(img, [href="x"])').count(), 0);
  };
  const fenceBreaker = `\\n\`\`\`\\n${MARKUP}`;
  const text = `loki.process "p" {\n\tforward_to = []\n\tstage.static_labels { values = {a = "${fenceBreaker}"} }\n}`;
  await playground.open({ text, lines: MARKUP, labels: `b="${MARKUP}"` });
  for (const part of ["summary", ".change", ".final"]) await staysText(`#output ${part}`);
  await page.locator(".token-property", { hasText: "values" }).hover();
  await staysText(".cm-lsp-hover-tooltip");

  await playground.paste(`// ${MARKUP}\nlogging { level = "${MARKUP}" }\n${text}`);
  await staysText("#problem-list");
  await staysText("#failure");
  await playground.click("Tree");
  await staysText(".tree");

  await playground.open({
    language: "bloblang",
    text: "root = content()\nmeta a = content().string()",
    message: MARKUP,
  });
  await staysText(".result:first-child");
  await staysText(".result:last-child");
});

// No config that parses has such a name, but the graph module also gets the names of files.
scenario("names in the graph stay text", async (_, page) => {
  const names = { name: MARKUP, label: MARKUP, address: `${MARKUP}.${MARKUP}` };
  const nodes = [MARKUP, "other"].map((config, id) => ({ id, config, ...names }));
  const contents = `
    import { drawGraph } from "./src/graph/draw.js";
    import { layOut } from "./src/graph/layout.js";
    document.body.append(drawGraph(layOut(${JSON.stringify({ nodes, edges: [] })}, "LR"), () => {}));`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: "." }, bundle: true, write: false });
  await page.evaluate(outputFiles[0]?.text ?? "");
  assert.deepEqual(await page.locator("svg text").allTextContents(), [
    MARKUP,
    "other",
    ...Array<string>(4).fill(MARKUP),
  ]);
  assert.equal(await page.locator("img").count(), 0);
});

scenario("neither the page nor a worker can reach another origin", async (playground, page) => {
  let requests = 0;
  const other = createServer((_, response) => response.end(String(++requests)));
  await once(other.listen(0, "127.0.0.1"), "listening");
  try {
    const url = `http://127.0.0.1:${(other.address() as AddressInfo).port}/`;
    await playground.open({
      text: `import.http "m" { url = "${url}" }\nremote.http "r" { url = "${url}" }`,
      pane: "graph",
    });
    assert.deepEqual(playground.errors, []);
    const ask = (address: string) =>
      fetch(address, { mode: "no-cors" }).then(
        () => "answered",
        () => "refused",
      );
    const answers = [await page.evaluate(ask, url)];
    for (const worker of page.workers()) answers.push(await worker.evaluate(ask, url));
    assert.deepEqual([answers, requests], [["refused", "refused", "refused"], 0]);
    assert.match(playground.errors.splice(0).join(), /Content Security Policy/);
  } finally {
    other.close();
  }
});

scenario("a runaway mapping leaves the editor working, and gives way to the next input", async (playground, page) => {
  await playground.open({ language: "bloblang", text: RUNAWAY, message: '{"n": 0}' });
  await page.getByLabel("Message").fill('{"n": 20000}');
  await page.locator("#working:visible, #failure p").first().waitFor();
  await playground.paste("root = 1+1");
  await playground.click("Format");
  await playground.sees("Formatted.");
  assert.equal(await playground.text(".result"), "Result 2");
});

scenario(
  "a job that never ends is stopped, by the user or in time, and the page recovers",
  async (playground, page) => {
    await page.clock.install();
    await playground.open({ language: "bloblang", text: "root = this.n + 1", message: '{"n": 1}' });
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
    const startStuckJob = async (message: string) => {
      await hang(page, "panes");
      await page.getByLabel("Message").fill(message);
      await page.clock.runFor(200);
      await page.clock.runFor(2000);
    };
    const runAgain = async () => {
      await playground.click("Run again");
      await page.clock.runFor(1);
      return playground.text(".result");
    };

    await startStuckJob('{"n": 2}');
    await playground.click("Stop");
    assert.match(await playground.text("#failure"), /You stopped oxbow/);
    assert.equal(await runAgain(), "Result 3");

    await startStuckJob('{"n": 3}');
    await page.clock.runFor(10_000);
    assert.match(await playground.text("#failure"), /stopped after 10 seconds/);
    assert.equal(await runAgain(), "Result 4");

    await page.clock.resume();
    await hang(page, "server");
    await playground.paste("root = (");
    await page.locator("#failure p").waitFor();
    await page.clock.fastForward(11_000);
    assert.match(await playground.text("#problems"), /Not checked.*stopped after 10 seconds/);
    await playground.paste("root = ((");
    assert.match(await playground.text("#problem-summary"), /error/);
  },
);

scenario(
  "a text past a limit is refused",
  async (playground, page) => {
    await playground.open({ language: "bloblang", text: "root = this", message: "1" });
    await playground.paste("x".repeat(1_000_001));
    await playground.sees("up to a million characters");
    assert.equal(await playground.source(), "root = this");
    await page.evaluate(() => navigator.clipboard.writeText("x\n".repeat(50_000)));
    await page.getByLabel("Message").press("Control+v");
    await playground.sees("up to 100,000 characters");
    assert.equal(await page.getByLabel("Message").inputValue(), "1");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

scenario("the page says so if oxbow cannot be loaded", async (playground, page) => {
  await page.route("**/oxbow.wasm", (route) => route.fulfill({ contentType: "application/wasm", body: "not this" }));
  await playground.open();
  assert.match(await playground.text("#banner"), /oxbow could not be loaded/);
});
