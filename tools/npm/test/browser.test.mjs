// The package's interface in Chromium, with no bundler, in a page and in a worker.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";

const USE = `import { check, format } from "/oxbow/dist/index.js";
  const nested = "a = " + "[".repeat(500) + "]".repeat(500) + "\\n";
  const use = async () => [await format("a=1"), (await check("logging { levl = 1 }"))[0].code, await format(nested) === nested];
  const result = await use().catch(String);`;
const PAGES = {
  "/": `<script type="module">${USE}
    new Worker("/worker.js", { type: "module" }).onmessage = ({ data }) =>
      fetch("/result", { method: "POST", body: JSON.stringify([result, data]) });</script>`,
  "/worker.js": `${USE} postMessage(result);`,
};
const QUIET = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"];

test("it works in a page and in a worker", { timeout: 120_000 }, async (context) => {
  const server = createServer(async (request, response) => {
    if (request.url === "/result") server.emit("result", await text(request));
    const file = `node_modules${request.url}`;
    response.setHeader("Content-Type", request.url === "/" ? "text/html" : "text/javascript");
    response.end(PAGES[request.url] ?? (fs.existsSync(file) ? fs.readFileSync(file) : ""));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const flags = [...QUIET, "--disable-component-update", "--disable-sync", `--user-data-dir=${fs.mkdtempSync("chromium-")}`];
  if (process.getuid() === 0) flags.push("--no-sandbox");
  const browser = spawn("chromium", [...flags, `http://127.0.0.1:${server.address().port}/`], { stdio: "ignore" });
  context.after(async () => {
    browser.kill();
    await once(browser, "exit");
    server.close();
  });
  const [result] = await once(server, "result");
  assert.deepEqual(JSON.parse(result), Array(2).fill(["a = 1\n", "unknown-attribute", true]));
});
