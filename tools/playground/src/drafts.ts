// The work in each language, kept for as long as the browser's tab lives, so that a reload loses nothing.
// It is not kept in the address: that would put a secret into the history, and into links that nobody checked.
import { stateFrom, type Language, type State } from "./state.js";

const drafts = new Map<Language | "last", State>();

export function keepDraft(state: State): void {
  for (const key of [state.language, "last"] as const) {
    drafts.set(key, state);
    try {
      sessionStorage.setItem(`oxbow-${key}`, JSON.stringify(state));
    } catch {
      // Storage is full or turned off, so the draft lasts until a reload.
    }
  }
}

export function findDraft(key: Language | "last"): State | undefined {
  try {
    return drafts.get(key) ?? stateFrom(JSON.parse(sessionStorage.getItem(`oxbow-${key}`) ?? "null"));
  } catch {
    return undefined;
  }
}
