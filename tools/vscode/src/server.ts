// One run of `oxbow lsp`, and the client that connects it to the editor.
import type { ChildProcess } from "node:child_process";
import * as vscode from "vscode";
import { DocumentSymbolRequest, LanguageClient, type DocumentSymbol, type StaticFeature } from "vscode-languageclient/node";
import { hostLanguages, ownLanguages, selectorOf } from "./languages.js";
import { start, type Program } from "./program.js";

// In a host, these would displace what it has: with two formatters VS Code formats nothing on save, and with
// any provider of folds it stops folding by indentation.
const ownLanguagesOnly = [
  ["documentFormattingProvider", "textDocument/formatting"],
  ["documentRangeFormattingProvider", "textDocument/rangeFormatting"],
  ["foldingRangeProvider", "textDocument/foldingRange"],
] as const;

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

export class Server {
  private readonly client: LanguageClient;
  private child: ChildProcess | undefined;

  constructor(
    readonly program: Program,
    cwd: string | undefined,
    private readonly log: vscode.OutputChannel,
  ) {
    const launch = () => Promise.resolve((this.child = start(program, ["lsp"], { cwd })));
    const documentSelector = selectorOf([...ownLanguages, ...hostLanguages()]);
    this.client = new LanguageClient("oxbow", launch, { documentSelector, outputChannel: log });
    this.client.registerFeature(leaveHostsTheirProviders(this.client));
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    try {
      if (this.client.isRunning()) await this.client.dispose();
    } catch (error) {
      this.log.appendLine(`The server did not stop when asked: ${String(error)}`);
    }
    this.child?.kill();
  }

  /** Only oxbow's: the editor would mix in those of a host's own language. */
  async symbolsOf(document: vscode.TextDocument): Promise<DocumentSymbol[]> {
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return ((await this.client.sendRequest(DocumentSymbolRequest.type, { textDocument })) ?? []) as DocumentSymbol[];
  }
}
