// The panel that shows the graph of the config being edited.
import { basename, dirname, extname } from "node:path";
import * as vscode from "vscode";
import type { Graph, GraphNode } from "../../../playground/src/graph/data.js";
import { hostLanguages, ownLanguages, selectorOf } from "../languages.js";
import { run, type Outcome, type Program } from "../program.js";
import type { Server } from "../server.js";
import { symbolOf, withShortTitles } from "./configs.js";
import type { PageMessage, Update } from "./messages.js";

const TYPING_PAUSE_MS = 250;

function mayHoldAlloy(document: vscode.TextDocument): boolean {
  const selector = selectorOf([...ownLanguages, ...hostLanguages()]);
  return document.languageId !== "bloblang" && vscode.languages.match(selector, document) > 0;
}

// The command line goes by a file's name, which may say nothing yet.
function nameOf({ fileName, languageId }: vscode.TextDocument): string {
  if (ownLanguages.includes(languageId) || extname(fileName) !== "") return fileName;
  return fileName + (languageId === "markdown" ? ".md" : ".yaml");
}

// From where the server, too, looks for relative imports.
function runGraph(program: Program, document: vscode.TextDocument, signal: AbortSignal): Promise<Outcome> {
  const { uri, isUntitled } = document;
  const folder = isUntitled ? vscode.workspace.workspaceFolders?.[0] : vscode.workspace.getWorkspaceFolder(uri);
  const cwd = folder?.uri.fsPath ?? (isUntitled ? undefined : dirname(uri.fsPath));
  const args = ["graph", "--format=json", `--stdin-filename=${nameOf(document)}`];
  return run(program, args, document.getText(), { cwd, signal });
}

// The first message, less the file's name, which is the panel's title.
function noticeOf(stderr: string, document: vscode.TextDocument): string {
  const [first = ""] = stderr.split("\n", 1);
  const place = `${basename(nameOf(document))}:`;
  const [, line, message] = /^(\d+):\d+: \S+: (.*)/.exec(first.split(place)[1] ?? "") ?? [];
  return line === undefined || message === undefined ? first : `Line ${line}: ${message}`;
}

function pageOf(webview: vscode.Webview, folder: vscode.Uri): string {
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}`;
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${address("page.css")}">
</head>
<body><script src="${address("page.js")}"></script></body>
</html>`;
}

export class GraphPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private subject: { document: vscode.TextDocument; column: vscode.ViewColumn | undefined; graph?: Graph } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private drawing: AbortController | undefined;

  constructor(
    private readonly pageFolder: vscode.Uri,
    private readonly server: () => Promise<Server | undefined>,
  ) {}

  show(): void {
    const editor = vscode.window.activeTextEditor;
    if (this.panel === undefined && (editor === undefined || !mayHoldAlloy(editor.document))) {
      void vscode.window.showInformationMessage("Open an Alloy config to see its graph.");
      return;
    }
    this.panel?.reveal(undefined, true);
    this.panel ??= this.open();
    this.follow(editor);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(): vscode.WebviewPanel {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [this.pageFolder] };
    const panel = vscode.window.createWebviewPanel("oxbow.graph", "Graph", place, options);
    const listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.follow(editor);
      }),
      // A file that is given another language is opened anew.
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document === vscode.window.activeTextEditor?.document) this.follow(vscode.window.activeTextEditor);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.subject?.document && contentChanges.length > 0) this.drawAfter(TYPING_PAUSE_MS);
      }),
      panel.webview.onDidReceiveMessage((message: PageMessage) => {
        if (message.kind === "ready") this.drawAfter(0);
        else void this.reveal(message.node);
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.panel = this.subject = undefined;
      this.cancel();
    });
    panel.webview.html = pageOf(panel.webview, this.pageFolder);
    return panel;
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (this.panel === undefined || editor === undefined || !mayHoldAlloy(editor.document)) return;
    const { document, viewColumn: column } = editor;
    const isSame = document === this.subject?.document;
    this.subject = { document, column, graph: isSame ? this.subject?.graph : undefined };
    this.panel.title = `Graph of ${basename(document.fileName)}`;
    this.drawAfter(0);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.drawing?.abort();
  }

  private drawAfter(milliseconds: number): void {
    this.cancel();
    const { signal } = (this.drawing = new AbortController());
    this.timer = setTimeout(() => void this.draw(signal), milliseconds);
  }

  private async draw(signal: AbortSignal): Promise<void> {
    const server = await this.server();
    const { subject, panel } = this;
    if (server === undefined || subject === undefined || !panel?.visible) return;
    let update: Update;
    try {
      const { succeeded, stdout, stderr } = await runGraph(server.program, subject.document, signal);
      if (succeeded) subject.graph = withShortTitles(JSON.parse(stdout) as Graph);
      update = { graph: subject.graph, isStale: !succeeded, notice: noticeOf(stderr, subject.document) };
    } catch (error) {
      update = { graph: subject.graph, isStale: true, notice: String(error) };
    }
    if (!signal.aborted) void panel.webview.postMessage(update);
  }

  private async reveal(node: GraphNode): Promise<void> {
    if (this.subject === undefined) return;
    const editor = await vscode.window.showTextDocument(this.subject.document.uri, { viewColumn: this.subject.column });
    const symbol = symbolOf(node, (await (await this.server())?.symbolsOf(editor.document)) ?? []);
    if (symbol === undefined) {
      void vscode.window.showInformationMessage(`${node.address} is no longer in this file.`);
      return;
    }
    const { line, character } = symbol.range.start;
    editor.selection = new vscode.Selection(line, character, line, character);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
