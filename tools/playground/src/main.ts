// Joins the page's controls, the editor and the panes to the one state.
import { find, messageOf } from "./dom.js";
import { findDraft, keepDraft } from "./drafts.js";
import { Editor } from "./editor/editor.js";
import { EXAMPLES, firstExample } from "./examples.js";
import { stateOf } from "./link.js";
import { announce, dismissWarning, warn } from "./notices.js";
import { Panes } from "./panes/panes.js";
import { loaded } from "./runner.js";
import { share } from "./share.js";
import { CHOICES, FILE_NAMES, LONGEST_FIELD, type State } from "./state.js";
import { switchTheme } from "./theme.js";

const SETTINGS = ["release", "stability", "dialect"] as const;
const TEXT_FIELDS = ["labels", "lines", "env", "message", "metadata"] as const;

let state = findDraft("last") ?? firstExample("alloy");

const editor = new Editor((text) => {
  panes.update(change({ text }));
});
const panes = new Panes(editor, (pane) => {
  panes.load(change({ pane }));
});

/** The address loses its fragment, as that no longer says what the page shows. */
function change(fields: Partial<State>): State {
  state = { ...state, ...fields };
  keepDraft(state);
  showExampleName();
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
  return state;
}

function showExampleName(): void {
  find("examples", HTMLSelectElement).value =
    EXAMPLES.find((example) => example.state.text === state.text)?.title ?? "";
}

function show(): void {
  showExampleName();
  document.body.dataset.language = state.language;
  find("file-name", HTMLElement).textContent = FILE_NAMES[state.language];
  find(`language-${state.language}`, HTMLInputElement).checked = true;
  for (const key of SETTINGS) find(key, HTMLSelectElement).value = state[key];
  for (const key of TEXT_FIELDS) find(key, HTMLTextAreaElement).value = state[key];
  find("more", HTMLDetailsElement).open = state.env !== "";
  editor.load(state);
  panes.load(state);
}

async function openLink(): Promise<void> {
  dismissWarning();
  try {
    if (location.hash !== "") keepDraft((state = await stateOf(location.hash)));
  } catch (error) {
    warn(`This link cannot be opened: ${messageOf(error)}. What you see below does not come from it.`);
  }
  show();
}

function listenToFields(): void {
  for (const key of SETTINGS) {
    const select = find(key, HTMLSelectElement);
    select.addEventListener("change", () => {
      editor.load(change({ [key]: select.value }));
      panes.update(state, 0);
    });
  }
  for (const key of TEXT_FIELDS) {
    const field = find(key, HTMLTextAreaElement);
    field.addEventListener("beforeinput", (event) => {
      const added = event.data?.length ?? (event.inputType.startsWith("insert") ? 1 : 0);
      if (field.value.length - (field.selectionEnd - field.selectionStart) + added <= LONGEST_FIELD) return;
      event.preventDefault();
      announce("Not inserted: a field takes up to 100,000 characters.");
    });
    field.addEventListener("input", () => {
      panes.update(change({ [key]: field.value }));
    });
  }
  const at = find("at", HTMLSelectElement);
  at.addEventListener("change", () => {
    panes.update(change({ at: at.value }), 0);
  });
}

function listenToHeader(): void {
  for (const language of CHOICES.language) {
    find(`language-${language}`, HTMLInputElement).addEventListener("change", () => {
      keepDraft(state);
      change(findDraft(language) ?? firstExample(language));
      show();
    });
  }
  const examples = find("examples", HTMLSelectElement);
  for (const {
    title,
    state: { language },
  } of EXAMPLES)
    find(`examples-${language}`, HTMLOptGroupElement).append(new Option(title));
  examples.addEventListener("change", () => {
    change(EXAMPLES.find(({ title }) => title === examples.value)?.state ?? {});
    show();
  });
  find("share", HTMLButtonElement).addEventListener("click", () => void share(state));
  find("help", HTMLButtonElement).addEventListener("click", () => {
    find("help-dialog", HTMLDialogElement).showModal();
  });
  find("theme", HTMLButtonElement).addEventListener("click", switchTheme);
}

find("release", HTMLSelectElement).append(
  ...CHOICES.release.slice(1).map((release) => new Option(`Alloy ${release}`, release)),
);
listenToFields();
listenToHeader();
addEventListener("hashchange", () => void openLink());
loaded.catch((error: unknown) => {
  warn(`oxbow could not be loaded (${messageOf(error)}). Reload the page to try again.`);
});
void openLink();
