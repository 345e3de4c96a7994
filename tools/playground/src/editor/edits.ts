// The edits that the server works out: formatting and fixes.
import { isolateHistory } from "@codemirror/commands";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { CodeAction, Range, TextEdit } from "vscode-languageserver-protocol";
import { announce } from "../notices.js";
import type { Connection } from "./connection.js";

export function offsetsOf(doc: Text, { start, end }: Range): { from: number; to: number } {
  const offsetOf = ({ line, character }: Range["start"]) =>
    line < doc.lines ? Math.min(doc.line(line + 1).from + character, doc.line(line + 1).to) : doc.length;
  return { from: offsetOf(start), to: offsetOf(end) };
}

/** `doc` is the text that they were made for. They would damage any other, so then they are refused. */
function applyEdits(view: EditorView, doc: Text, edits: TextEdit[]): boolean {
  if (!doc.eq(view.state.doc)) {
    announce("The text has changed since. Try again.");
    return false;
  }
  const changes = edits.map(({ range, newText }) => ({ ...offsetsOf(doc, range), insert: newText }));
  view.dispatch({ changes, annotations: isolateHistory.of("full") });
  return true;
}

export function applyAction(view: EditorView, doc: Text, { edit }: CodeAction): void {
  if (applyEdits(view, doc, Object.values(edit?.changes ?? {}).flat())) view.focus();
}

/** Lines count from 0. To silence a problem is no fix, and a newcomer might take it for one. */
export async function askForActions(
  connection: Connection,
  first: number,
  last: number,
  only: string[],
): Promise<CodeAction[]> {
  const range = { start: { line: first, character: 0 }, end: { line: last, character: 0 } };
  const actions = await connection.ask<CodeAction[]>("codeAction", { range, context: { diagnostics: [], only } });
  return (actions ?? []).filter(({ title }) => !title.startsWith("silence "));
}

export async function format(view: EditorView, connection: Connection): Promise<void> {
  const { doc } = view.state;
  const edits = await connection.ask<TextEdit[]>("formatting", { options: { tabSize: 4, insertSpaces: false } });
  if (edits === null) announce(connection.isOpen ? "Not formatted: fix the syntax error first." : "Not formatted.");
  else if (edits.length === 0) announce("Already formatted.");
  else if (applyEdits(view, doc, edits)) announce("Formatted.");
}

export async function fixLine(view: EditorView, connection: Connection): Promise<void> {
  const { doc, selection } = view.state;
  const line = doc.lineAt(selection.main.head).number - 1;
  const [action] = await askForActions(connection, line, line, ["quickfix"]);
  announce(action === undefined ? "There is no fix for this line." : `Applied: ${action.title}`);
  if (action !== undefined) applyAction(view, doc, action);
}

export async function fixAll(view: EditorView, connection: Connection): Promise<void> {
  const { doc } = view.state;
  const [action] = await askForActions(connection, 0, 0, ["source.fixAll"]);
  if (action !== undefined) applyAction(view, doc, action);
}
