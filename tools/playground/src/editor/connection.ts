// One run of `oxbow lsp` in the worker, with CodeMirror's client on this side of it.
import {
  hoverTooltips,
  jumpToDefinitionKeymap,
  LSPClient,
  renameKeymap,
  serverCompletion,
  signatureHelp,
} from "@codemirror/lsp-client";
import type { Extension, Text } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import DOMPurify from "dompurify";
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { messageOf } from "../dom.js";
import type { Runner } from "../runner.js";
import { FILE_NAMES, settingsOf, type State } from "../state.js";
import { LANGUAGES } from "./languages.js";

export interface Listener {
  onDiagnostics(diagnostics: Diagnostic[]): void;
  onLoss(reason: string): void;
}

const CAPABILITIES = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source.fixAll"] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

// Following a link to the reference must not close the playground.
DOMPurify.addHook("afterSanitizeAttributes", (element) => {
  if (element instanceof HTMLAnchorElement) Object.assign(element, { target: "_blank", rel: "noreferrer" });
});

/** The server puts users' text in code fences. This is in case one is ever missed. */
function sanitizeHTML(html: string): string {
  return DOMPurify.sanitize(html, {
    ALLOWED_TAGS: ["a", "br", "code", "em", "hr", "li", "ol", "p", "pre", "span", "strong", "ul"],
    ALLOWED_ATTR: ["class", "href"],
    ALLOWED_URI_REGEXP: /^https:/,
  });
}

export class Connection {
  readonly extension: Extension;
  isOpen = true;

  private readonly uri: string;
  private readonly client: LSPClient;
  private deliver: (message: string) => void = () => undefined;

  constructor(
    private readonly runner: Runner,
    state: State,
    private readonly listener: Listener,
  ) {
    this.uri = `file:///work/${FILE_NAMES[state.language]}`;
    this.client = new LSPClient({
      rootUri: "file:///work",
      timeout: 600_000, // The runner has the real limit.
      sanitizeHTML,
      highlightLanguage: () => LANGUAGES[state.language],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (client, { version, diagnostics }: PublishDiagnosticsParams) => {
          if (version === client.workspace.getFile(this.uri)?.version) listener.onDiagnostics(diagnostics);
          return true;
        },
      },
      extensions: [
        { clientCapabilities: CAPABILITIES },
        serverCompletion({ override: true }),
        hoverTooltips(),
        signatureHelp(),
        keymap.of([...jumpToDefinitionKeymap, ...renameKeymap]),
      ],
    });
    runner.run("startServer", settingsOf(state)).catch(this.lose.bind(this));
    this.client.connect({
      send: (message) => void this.send(message),
      subscribe: (handler) => (this.deliver = handler),
      unsubscribe: () => undefined,
    });
    this.extension = this.client.plugin(this.uri, state.language);
  }

  hasSent(doc: Text): boolean {
    return this.client.workspace.getFile(this.uri)?.doc.eq(doc) === true;
  }

  /** Asks for diagnostics. Edits that cancel out are not sent, so then a save stands in for them. */
  check(doc: Text): void {
    if (this.hasSent(doc)) this.client.notification("textDocument/didSave", { textDocument: { uri: this.uri } });
    this.client.sync();
  }

  /** About the text as it is now. Null if there is no answer. */
  ask<Result>(method: string, params: object = {}): Promise<Result | null> {
    this.client.sync();
    return this.client.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  private async send(message: string): Promise<void> {
    const replies = this.isOpen
      ? await this.runner.run("sendToServer", message).catch(this.lose.bind(this))
      : undefined;
    if (replies !== undefined && this.isOpen) {
      for (const reply of replies) this.deliver(reply);
      return;
    }
    // What waits for an answer, such as the list of completions, must not wait for ever.
    const { id, method } = JSON.parse(message) as { id?: number; method?: string };
    if (id === undefined || method === undefined) return;
    this.deliver(JSON.stringify({ id, result: method === "initialize" ? { capabilities: {} } : null }));
  }

  private lose(error: unknown): undefined {
    if (this.isOpen) this.listener.onLoss(messageOf(error));
    this.isOpen = false;
    return undefined;
  }
}
