// Starts `oxbow lsp`, which does all the work.
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;
// Starts and stops wait for each other, so that two servers never run at once.
let lastChange = Promise.resolve();

async function start(log: vscode.OutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("oxbow");
  const command = settings.get<string>("path", "") || "oxbow";
  const hosts = settings.get<boolean>("embedded") ? ["yaml", "markdown"] : [];
  const documentSelector = ["alloy", "bloblang", ...hosts].flatMap((language) => [
    { language, scheme: "file" },
    { language, scheme: "untitled" },
  ]);
  client = new LanguageClient("oxbow", { command, args: ["lsp"] }, { documentSelector, outputChannel: log });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(`Could not run "${command} lsp". Install oxbow, or set "oxbow.path".`);
  }
}

async function stop(log?: vscode.OutputChannel): Promise<void> {
  try {
    if (client?.isRunning()) await client.dispose();
  } catch (error) {
    log?.appendLine(`The server did not stop when asked: ${String(error)}`);
  }
  client = undefined;
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("oxbow");
  const restart = () => (lastChange = lastChange.then(() => stop(log)).then(() => start(log)));
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("oxbow.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("oxbow")) void restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return lastChange.then(() => stop());
}
