// Opens the built page in Chromium. Every test also fails on an error in the page, or a request to another origin.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { context as esbuildContext, type BuildContext } from "esbuild";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import type { State } from "../src/state.js";

const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
// Only so that a broken page ends the run.
const PATIENCE_MS = 60_000;

let server: BuildContext;
let browser: Browser;
let origin: string;

before(async () => {
  server = await esbuildContext({});
  const { port } = await server.serve({ servedir: process.env.OXBOW_SITE, host: "127.0.0.1", port: 0 });
  origin = `http://127.0.0.1:${port}`;
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  browser = await chromium.launch({ executablePath, args: ["--no-first-run", ...QUIET] });
});

after(async () => {
  await browser.close();
  await server.dispose();
});

/** Written apart from the page's own code, so that a change which would break old links fails. */
export function linkTo(state: Partial<State> | Record<string, unknown>): string {
  return `#v1=${deflateSync(JSON.stringify(state)).toString("base64url")}`;
}

export class Playground {
  readonly errors: string[] = [];

  constructor(readonly page: Page) {}

  async open(start: Partial<State> | string = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(`${origin}/${typeof start === "string" ? start : linkTo(start)}`);
    await this.settle();
  }

  /** Waits until the problems and the pane are those of the present text. */
  async settle(): Promise<void> {
    await this.page.locator('[aria-busy="true"]').first().waitFor({ state: "detached" });
  }

  /** The text of each match, as it is shown, on one line. */
  async texts(selector: string): Promise<string[]> {
    await this.settle();
    return (await this.page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
  }

  async text(selector: string): Promise<string> {
    return (await this.texts(selector)).join("\n");
  }

  /** Of a text that fits the window. */
  async source(): Promise<string> {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  async paste(text: string): Promise<void> {
    await this.page.locator(".cm-content").focus();
    await this.press("Control+a");
    await this.page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      document.activeElement?.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async click(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).or(this.page.getByRole("tab", { name })).first().click();
  }

  async sees(text: string | RegExp): Promise<void> {
    await this.page.getByText(text).first().waitFor();
  }

  async cursorLine(): Promise<string | null> {
    return this.page.locator(".cm-focused .cm-activeLine").textContent();
  }
}

export function scenario(
  name: string,
  run: (playground: Playground, page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    try {
      context.setDefaultTimeout(PATIENCE_MS);
      const page = await context.newPage();
      const playground = new Playground(page);
      page.on("pageerror", (error) => playground.errors.push(error.message));
      page.on("console", (message) => {
        if (["error", "warning"].includes(message.type())) playground.errors.push(message.text());
      });
      context.on("request", (request) => {
        if (new URL(request.url()).origin !== origin) playground.errors.push(`asked for ${request.url()}`);
      });
      await run(playground, page);
      assert.deepEqual(playground.errors, []);
    } finally {
      await context.close();
    }
  });
}
