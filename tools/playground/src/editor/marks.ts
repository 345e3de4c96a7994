// What the other panes show in the editor: the lines that drop samples, and the place that was last chosen.
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

function markField(
  effect: ReturnType<typeof StateEffect.define<DecorationSet>>,
  isLasting: boolean,
): StateField<DecorationSet> {
  return StateField.define({
    create: () => Decoration.none,
    update(marks, transaction) {
      const given = transaction.effects.findLast((candidate) => candidate.is(effect));
      if (given !== undefined) return given.value;
      if (isLasting) return marks.map(transaction.changes);
      return transaction.docChanged || transaction.selection !== undefined ? Decoration.none : marks;
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

const setDrops = StateEffect.define<DecorationSet>();
const setChosen = StateEffect.define<DecorationSet>();

export const MARKS = [markField(setDrops, true), markField(setChosen, false)];

/** `notes` are by line number. */
export function markDrops(doc: Text, notes: Map<number, string>): StateEffect<DecorationSet> {
  const marks = [...notes]
    .filter(([line]) => line <= doc.lines)
    .map(([line, note]) =>
      Decoration.line({ class: "drops", attributes: { "data-note": note } }).range(doc.line(line).from),
    );
  return setDrops.of(Decoration.set(marks, true));
}

export function markChosen(from: number, to: number): StateEffect<DecorationSet> {
  return setChosen.of(Decoration.set(from < to ? [Decoration.mark({ class: "chosen" }).range(from, to)] : []));
}
