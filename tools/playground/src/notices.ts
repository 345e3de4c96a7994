// What the page itself has to say.
import { find, prose } from "./dom.js";

const SHOWN_MS = 4000;

const toast = find("toast", HTMLElement);
const banner = find("banner", HTMLElement);
let timer = 0;

find("dismiss", HTMLButtonElement).addEventListener("click", dismissWarning);

/** For a moment. */
export function announce(message: string): void {
  toast.replaceChildren(prose(message));
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    toast.replaceChildren();
  }, SHOWN_MS);
}

/** Until it is dismissed. */
export function warn(message: string): void {
  banner.hidden = false;
  find("banner-text", HTMLElement).replaceChildren(prose(message));
}

export function dismissWarning(): void {
  banner.hidden = true;
}
