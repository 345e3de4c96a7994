// Keeps one server running on the best oxbow at hand, and offers the commands.
import { existsSync } from "node:fs";
import * as vscode from "vscode";
import { GraphPanel } from "./graph/panel.js";
import { ownLanguages, selectorOf } from "./languages.js";
import { choose } from "./program.js";
import { Server } from "./server.js";

// Starts and stops wait for each other, so that two servers never run at once.
let running = Promise.resolve<Server | undefined>(undefined);

function firstFolder(): string | undefined {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return folder !== undefined && existsSync(folder) ? folder : undefined;
}

async function startServer(bundledFile: string, log: vscode.OutputChannel, status: vscode.LanguageStatusItem): Promise<Server> {
  const search = {
    setting: vscode.workspace.getConfiguration("oxbow").get<string>("path", ""),
    folders: process.env.PATH ?? "",
    platform: process.platform,
    trustedFolder: vscode.workspace.isTrusted ? firstFolder() : undefined,
  };
  const { program, problem } = await choose(search, bundledFile);
  if (problem !== undefined) void vscode.window.showWarningMessage(`${problem}. The bundled oxbow is used instead.`);
  const which = program.isBundled ? "bundled WebAssembly" : program.file;
  status.detail = which;
  log.appendLine(`Starting oxbow: ${which}`);

  const server = new Server(program, firstFolder(), log);
  // The client shows the cause itself.
  status.severity = await server.start().then(
    () => vscode.LanguageStatusSeverity.Information,
    () => vscode.LanguageStatusSeverity.Error,
  );
  return server;
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("oxbow");
  const status = vscode.languages.createLanguageStatusItem("oxbow.program", selectorOf(ownLanguages));
  status.name = status.text = "oxbow";
  status.command = { command: "oxbow.restart", title: "Restart" };
  const restart = async () => {
    running = running.then(async (previous) => {
      await previous?.stop();
      return startServer(context.asAbsolutePath("out/engine/dist/bin.js"), log, status);
    });
    await running;
  };
  const graph = new GraphPanel(vscode.Uri.joinPath(context.extensionUri, "out", "page"), () => running);
  context.subscriptions.push(
    log,
    status,
    graph,
    vscode.commands.registerCommand("oxbow.restart", restart),
    vscode.commands.registerCommand("oxbow.showGraph", () => {
      graph.show();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("oxbow")) void restart();
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await (await running)?.stop();
}
