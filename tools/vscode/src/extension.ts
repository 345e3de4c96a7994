// Starts `oxbow lsp`, which does all the work.
import * as vscode from "vscode";
import { LanguageClient, type StaticFeature, type TextDocumentFilter } from "vscode-languageclient/node";

const ownLanguages = ["alloy", "bloblang"];
const hostLanguages = ["yaml", "markdown"];

// In a host, these would displace what it has: with two formatters VS Code formats nothing on save, and with
// any provider of folds it stops folding by indentation.
const ownLanguagesOnly = [
  ["documentFormattingProvider", "textDocument/formatting"],
  ["documentRangeFormattingProvider", "textDocument/rangeFormatting"],
  ["foldingRangeProvider", "textDocument/foldingRange"],
] as const;

let client: LanguageClient | undefined;
// Starts and stops wait for each other, so that two servers never run at once.
let lastChange = Promise.resolve();

function selectorOf(languages: string[]): TextDocumentFilter[] {
  return languages.flatMap((language) => [
    { language, scheme: "file" },
    { language, scheme: "untitled" },
  ]);
}

// The client would register each of the server's capabilities for every language that the server sees.
function leaveHostsTheirProviders(owner: LanguageClient): StaticFeature {
  return {
    preInitialize(capabilities) {
      for (const [capability] of ownLanguagesOnly) capabilities[capability] = false;
    },
    initialize() {
      const registerOptions = { documentSelector: selectorOf(ownLanguages) };
      for (const [, method] of ownLanguagesOnly) {
        // The overloads of `getFeature` take no union, but all three features register alike.
        owner.getFeature(method as "textDocument/formatting").register({ id: method, registerOptions });
      }
    },
    fillClientCapabilities: () => undefined,
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  };
}

async function start(log: vscode.OutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("oxbow");
  const command = settings.get<string>("path", "") || "oxbow";
  const hosts = settings.get<boolean>("embedded") ? hostLanguages : [];
  const documentSelector = selectorOf([...ownLanguages, ...hosts]);
  client = new LanguageClient("oxbow", { command, args: ["lsp"] }, { documentSelector, outputChannel: log });
  client.registerFeature(leaveHostsTheirProviders(client));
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
