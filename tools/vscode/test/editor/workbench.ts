// Real VS Code: code-server with the packaged extension, in Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { networkInterfaces, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Browser, type FrameLocator, type Page } from "playwright-core";

const ADDRESS = "127.0.0.1:8080";
const PATIENCE_MS = 90_000;

export function variable(name: string): string {
  const value = process.env[name];
  assert.ok(value, `${name} is not set: run tools/vscode/try`);
  return value;
}

/** Tries again until `check` stops throwing. */
export async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(250);
  }
}

export class Workbench {
  /** Holds `project`, the open folder, and `bin`, which is all of VS Code's `PATH`. */
  readonly home = mkdtempSync(join(tmpdir(), "oxbow-vscode-"));
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;
  page!: Page;

  write(path: string, text: string, mode?: number): void {
    mkdirSync(dirname(join(this.home, path)), { recursive: true });
    writeFileSync(join(this.home, path), text, { mode });
  }

  /** Replaces the settings that can choose the program. */
  configure(settings: Record<string, unknown>): void {
    this.write("data/Machine/settings.json", JSON.stringify(settings));
  }

  async start(): Promise<void> {
    assert.deepEqual(Object.keys(networkInterfaces()), ["lo"], "code-server must have a network with only loopback");
    const settings = {
      "chat.disableAIFeatures": true,
      "editor.wordBasedSuggestions": "off",
      "files.autoSave": "off",
      "workbench.colorTheme": "Default Dark Modern",
      "workbench.secondarySideBar.defaultVisibility": "hidden",
      "workbench.startupEditor": "none",
    };
    this.write("data/User/settings.json", JSON.stringify(settings));
    this.configure({});
    mkdirSync(join(this.home, "bin"));

    const build = variable("OXBOW_VSCODE_BUILD");
    const node = join(build, "code-server/bin/node");
    const common = [join(build, "code-server/share/code-server/out/node/entry.js")];
    common.push("--user-data-dir", join(this.home, "data"), "--extensions-dir", join(this.home, "extensions"));
    // With `VSCODE_CLI`, VS Code does not ask a login shell for another `PATH`.
    const env = { HOME: this.home, PATH: join(this.home, "bin"), VSCODE_CLI: "1" };
    execFileSync(node, [...common, "--install-extension", join(build, "oxbow.vsix")], { env });
    const serving = ["--auth=none", `--bind-addr=${ADDRESS}`, "--disable-telemetry", "--disable-update-check"];
    this.server = spawn(node, [...common, ...serving], { env, detached: true, stdio: "ignore" });
    await eventually(() => fetch(`http://${ADDRESS}/healthz`));

    this.browser = await chromium.launch({ executablePath: variable("CHROMIUM"), args: ["--disable-gpu"] });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 800 } });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.goto(`http://${ADDRESS}/?folder=${encodeURIComponent(join(this.home, "project"))}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid !== undefined) {
      const exit = once(this.server, "exit");
      process.kill(-this.server.pid, "SIGKILL"); // Its whole group.
      await exit;
    }
    rmSync(this.home, { recursive: true, maxRetries: 5 });
  }

  // The palette closes if the previous command is still moving the focus.
  private pick(typed: string, label: string): Promise<void> {
    return eventually(async () => {
      const briefly = { timeout: 10_000 };
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(typed, briefly);
      await this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first().click(briefly);
    });
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  /** Writes a file of the project, and makes it the only one open. */
  async open(name: string, text: string): Promise<void> {
    this.write(`project/${name}`, text);
    await this.command("File: Save All Files");
    await this.page.locator(".tab.dirty").first().waitFor({ state: "detached" });
    await this.command("View: Close All Editors");
    await this.page.locator(".tab").first().waitFor({ state: "detached" });
    await this.pick(join(this.home, "project", name), name);
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${encodeURIComponent(name)}"]`).waitFor();
  }

  /** A tab counts as the columns that it fills. */
  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-box input").fill(`:${String(line)}:${String(column)}`);
    await this.page.keyboard.press("Enter");
    await this.status(`Ln ${String(line)}, Col ${String(column)}`);
  }

  /** Waits until the status bar has an item with that text. */
  status(text: string): Promise<void> {
    return this.page.locator(".statusbar").getByText(text, { exact: true }).waitFor();
  }

  /** Waits until something that matches `selector` is visible and has that text. */
  shows(selector: string, text: string | RegExp): Promise<void> {
    return this.page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor();
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: join(variable("OXBOW_VSCODE_BUILD"), `${name}.png`) });
  }
}
