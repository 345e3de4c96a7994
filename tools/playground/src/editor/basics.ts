// What any code editor does.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Language } from "../state.js";
import { HIGHLIGHTER, LANGUAGES } from "./languages.js";

function showHover(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  activateHover(view, head, 1, {
    until: (transaction) => transaction.docChanged || transaction.selection !== undefined,
  });
  return true;
}

function closeHover(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export function basics(language: Language): Extension {
  return [
    LANGUAGES[language],
    syntaxHighlighting(HIGHLIGHTER),
    indentUnit.of(language === "alloy" ? "\t" : "  "),
    lintGutter({ tooltipFilter: () => [] }),
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    EditorView.contentAttributes.of({
      "aria-label": language === "alloy" ? "Alloy config" : "Bloblang mapping",
      "aria-describedby": "editor-hint",
      tabindex: "0",
    }),
    keymap.of([
      { key: "Mod-i", run: showHover },
      { key: "Escape", run: closeHover },
      { key: "F8", run: nextDiagnostic },
      { key: "Tab", run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...searchKeymap,
      ...historyKeymap,
      indentWithTab,
    ]),
  ];
}
