import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { scenario, type Playground } from "./browser.js";

const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

async function audit(playground: Playground, page: Page): Promise<void> {
  await playground.settle();
  const faults = await page.evaluate(async (tags) => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({
      runOnly: tags,
      resultTypes: ["violations"],
      preload: false,
    });
    const { scrollWidth, clientWidth } = document.documentElement;
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}: ${node.failureSummary ?? ""}`),
    );
    return scrollWidth > clientWidth ? [...found, "the page is wider than the window"] : found;
  }, WCAG);
  assert.deepEqual(faults, []);
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  scenario(
    `each view passes axe, in ${colorScheme} and ${width} pixels wide`,
    async (playground, page) => {
      await playground.open();
      await page.evaluate(axe.source);
      await audit(playground, page);
      await page.getByLabel("Example").selectOption("Mistakes and their fixes");
      await audit(playground, page);
      await playground.click("Tree");
      await audit(playground, page);
      await page.getByRole("radio", { name: "Bloblang" }).check();
      await audit(playground, page);
      await playground.click("Share");
      await page.locator("#share-copy").waitFor();
      await audit(playground, page);
    },
    { colorScheme, viewport: { width, height: 800 } },
  );
}

scenario(
  "the colours follow the system until they are switched",
  async (playground, page) => {
    const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
    await playground.open();
    assert.equal(await isDark(), true);
    await playground.click("Switch between dark and light");
    assert.equal(await isDark(), false);
  },
  { colorScheme: "dark" },
);

scenario("the keyboard reaches each control in order, and gets out of the editor", async (playground, page) => {
  const focused = () => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.id);
  await playground.open({ text: "logging { level = 1 = }" });
  const reached = [];
  for (let presses = 0; presses < 9; presses++) {
    await playground.press("Tab");
    reached.push(await focused());
  }
  assert.deepEqual(reached, [
    "language-alloy",
    "Example",
    "Switch between dark and light",
    "Help",
    "share",
    "Release",
    "Stability level",
    "format",
    "Alloy config",
  ]);
  await playground.press("Escape", "Tab");
  assert.equal(await focused(), "line 1, error");
  await page.getByRole("tab", { name: "Trace" }).focus();
  await playground.press("ArrowLeft");
  assert.equal(await focused(), "tab-tree");
  assert.match(await playground.text(".tree"), /^file/);
});
