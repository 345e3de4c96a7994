// The editor, with what the language server adds to it.
import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Diagnostic, DocumentSymbol } from "vscode-languageserver-protocol";
import { find, messageOf } from "../dom.js";
import { locate } from "../graph/locate.js";
import { announce } from "../notices.js";
import { Runner } from "../runner.js";
import { LONGEST_TEXT, type Language, type State } from "../state.js";
import { basics } from "./basics.js";
import { Connection } from "./connection.js";
import { applyAction, askForActions, fixAll, fixLine, format, offsetsOf } from "./edits.js";
import { markChosen, markDrops, MARKS } from "./marks.js";
import { asDiagnostic, outdateProblems, showProblems, showUnchecked, type Problem } from "./problems.js";

const PAUSE_MS = 150;
// The server checks the whole text again for each fix that it offers. In a longer one, the key asks for one line's.
const LONGEST_WITH_FIX_BUTTONS = 100_000;

function keyOf({ range, code }: Diagnostic): string {
  return [range.start.line, range.start.character, range.end.line, range.end.character, code].join();
}

const sizeLimit = EditorState.changeFilter.of(({ changes }) => {
  if (changes.newLength > LONGEST_TEXT) announce("Not inserted: the playground takes up to a million characters.");
  return changes.newLength <= LONGEST_TEXT;
});

export class Editor {
  private readonly view = new EditorView({ parent: find("editor", HTMLElement) });
  private readonly runner = new Runner("server");
  private readonly server = new Compartment();
  private readonly statesAside = new Map<Language, EditorState>();
  private connection: Connection | undefined;
  private settings: State | undefined;
  private pause = 0;

  constructor(private readonly onEdit: (text: string) => void) {
    find("format", HTMLButtonElement).addEventListener("click", this.command(format));
    find("fix-all", HTMLButtonElement).addEventListener("click", this.command(fixAll));
  }

  /** Shows the state's text, as an edit that can be undone, and checks it with the state's settings. */
  load(state: State): void {
    if (this.connection !== undefined) this.connection.isOpen = false;
    this.connection = undefined;
    if (state.language !== this.settings?.language) {
      this.view.dispatch({ effects: this.server.reconfigure([]) });
      if (this.settings !== undefined) this.statesAside.set(this.settings.language, this.view.state);
      this.view.setState(this.statesAside.get(state.language) ?? this.newState(state));
    }
    this.settings = state;
    const { doc } = this.view.state;
    if (doc.toString() !== state.text) {
      const changes = { from: 0, to: doc.length, insert: state.text };
      this.view.dispatch(setDiagnostics(this.view.state, []));
      this.view.dispatch({
        changes,
        selection: { anchor: 0 },
        scrollIntoView: true,
        annotations: isolateHistory.of("full"),
      });
    }
    this.connect();
  }

  /** Marks a range and scrolls the editor to it. With `takesFocus`, the page scrolls too. */
  reveal(from: number, to: number, takesFocus: boolean): void {
    const { length } = this.view.state.doc;
    const anchor = Math.min(from, length);
    const effects = [markChosen(anchor, Math.min(to, length))];
    if (takesFocus) {
      this.view.dispatch({
        selection: { anchor },
        effects: [...effects, EditorView.scrollIntoView(anchor, { yMargin: 80 })],
      });
      this.view.focus();
    } else {
      this.view.dispatch({ selection: { anchor }, effects });
      this.view.scrollDOM.scrollTop = this.view.lineBlockAt(anchor).top - this.view.scrollDOM.clientHeight / 3;
    }
  }

  revealLine(number: number): void {
    const { doc } = this.view.state;
    const { from, to, text } = doc.line(Math.min(number, doc.lines));
    this.reveal(from + text.length - text.trimStart().length, to, true);
  }

  revealBlock(address: string): void {
    this.command(async ({ state: { doc } }, connection) => {
      const symbol = locate(address, (await connection.ask<DocumentSymbol[]>("documentSymbol")) ?? []);
      if (symbol === undefined) return;
      const { from, to } = offsetsOf(doc, symbol.range);
      this.reveal(from, to, true);
    })();
  }

  markDrops(notes: Map<number, string>): void {
    this.view.dispatch({ effects: markDrops(this.view.state.doc, notes) });
  }

  private newState({ text, language }: State): EditorState {
    const keys = keymap.of([
      { key: "Shift-Alt-f", run: this.command(format) },
      { key: "Mod-s", run: this.command(format) },
      { key: "Mod-.", run: this.command(fixLine) },
    ]);
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged || this.connection === undefined) return;
      outdateProblems();
      clearTimeout(this.pause);
      this.pause = window.setTimeout(this.check.bind(this), PAUSE_MS);
      this.onEdit(state.doc.toString());
    });
    return EditorState.create({
      doc: text,
      extensions: [this.server.of([]), keys, basics(language), MARKS, sizeLimit, listener],
    });
  }

  private connect(): void {
    if (this.settings === undefined) return;
    if (this.connection !== undefined) this.connection.isOpen = false;
    if (this.runner.isSlow) this.runner.stop("The text has changed.");
    outdateProblems();
    const connection: Connection = new Connection(this.runner, this.settings, {
      onDiagnostics: (diagnostics) => void this.showDiagnostics(connection, diagnostics),
      onLoss: (reason) => {
        this.view.dispatch(setDiagnostics(this.view.state, []));
        showUnchecked(reason, this.connect.bind(this));
      },
    });
    this.connection = connection;
    this.view.dispatch({ effects: this.server.reconfigure(connection.extension) });
  }

  /** A server that is lost, or still stuck on an older text, is replaced. */
  private check(): void {
    if (this.connection?.isOpen === true && !this.runner.isSlow) this.connection.check(this.view.state.doc);
    else this.connect();
  }

  private async showDiagnostics(connection: Connection, diagnostics: Diagnostic[]): Promise<void> {
    const { doc } = this.view.state;
    if (!connection.hasSent(doc)) return;
    const wantsFixes = diagnostics.length > 0 && doc.length <= LONGEST_WITH_FIX_BUTTONS;
    const actions = wantsFixes
      ? await askForActions(connection, 0, doc.lines - 1, ["quickfix", "source.fixAll"]).catch(() => [])
      : [];
    if (!connection.isOpen || doc !== this.view.state.doc) return;
    const fixes = Map.groupBy(actions, (action) =>
      action.diagnostics?.[0] ? keyOf(action.diagnostics[0]) : action.kind,
    );
    const problems = diagnostics.map((diagnostic): Problem => ({
      ...offsetsOf(doc, diagnostic.range),
      line: diagnostic.range.start.line + 1,
      severity: diagnostic.severity === 1 ? "error" : "warning",
      code: String(diagnostic.code),
      message: typeof diagnostic.message === "string" ? diagnostic.message : diagnostic.message.value,
      fixes: (fixes.get(keyOf(diagnostic)) ?? []).map((action) => ({
        title: action.title,
        apply: applyAction.bind(undefined, this.view, doc, action),
      })),
    }));
    problems.sort((left, right) => left.from - right.from);
    this.view.dispatch(setDiagnostics(this.view.state, problems.map(asDiagnostic)));
    showProblems(problems, problems.length > 1 && fixes.has("source.fixAll.oxbow"), ({ from, to }) => {
      this.reveal(from, to, true);
    });
  }

  /** Wraps an action that needs the server as a key's command. */
  private command(action: (view: EditorView, connection: Connection) => Promise<void>): () => boolean {
    return () => {
      if (this.connection?.isOpen === false) this.connect();
      if (this.connection === undefined) return false;
      action(this.view, this.connection).catch((error: unknown) => {
        announce(messageOf(error));
      });
      return true;
    };
  }
}
