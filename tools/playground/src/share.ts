// The dialog that makes a link. If there may be a secret in it, there is no link until the user says so.
import { count, find, make, messageOf, prose } from "./dom.js";
import { fragmentOf } from "./link.js";
import { Runner } from "./runner.js";
import type { State } from "./state.js";
import type { Secret } from "./worker/secrets.js";

const MOST_LISTED = 10;
const FIELD_NAMES: Record<Secret["field"], string> = {
  text: "",
  env: " of the environment",
  labels: " of the labels",
  lines: " of the log lines",
  message: " of the message",
  metadata: " of the metadata",
};

const runner = new Runner("share");
const dialog = find("share-dialog", HTMLDialogElement);
const warning = find("share-warning", HTMLElement);
const link = find("share-link", HTMLInputElement);
const status = find("share-status", HTMLElement);
const copy = find("share-copy", HTMLButtonElement);

function describe({ name, field, line }: Secret): HTMLElement {
  return make(
    "li",
    "",
    prose(`${name === "" ? "A password in a URL" : `\`${name}\``}, on line ${line}${FIELD_NAMES[field]}`),
  );
}

async function warningsFor(state: State): Promise<HTMLElement[]> {
  try {
    const { secrets, isThorough } = await runner.run("findSecrets", state);
    const doubt = isThorough
      ? []
      : [make("p", "", "The config has a syntax error, so the search for secrets is incomplete.")];
    if (secrets.length === 0) return doubt;
    const items = secrets.slice(0, MOST_LISTED).map(describe);
    if (secrets.length > MOST_LISTED) items.push(make("li", "", `and ${secrets.length - MOST_LISTED} more`));
    const heading = make("strong", "", `This link would give away ${count(secrets.length, "secret")}:`);
    return [make("p", "", heading), make("ul", "", ...items), ...doubt];
  } catch (error) {
    return [make("p", "", `The search for secrets failed. ${messageOf(error)}`)];
  }
}

async function copyLink(address: string): Promise<void> {
  Object.assign(link, { hidden: false, value: address });
  link.select();
  try {
    await navigator.clipboard.writeText(address);
    status.textContent = "Copied.";
  } catch {
    status.textContent = "The browser refused to copy it. It is selected, for you to copy.";
  }
}

let latest: symbol | undefined;

export async function share(state: State): Promise<void> {
  const opening = (latest = Symbol());
  warning.replaceChildren();
  Object.assign(link, { hidden: true, value: "" });
  copy.hidden = true;
  status.textContent = "Looking for secrets…";
  dialog.showModal();
  try {
    const address = new URL(await fragmentOf(state), location.href).href;
    const warnings = await warningsFor(state);
    if (opening !== latest) return;
    const isSafe = warnings.length === 0;
    warning.replaceChildren(...warnings);
    status.textContent = isSafe ? "oxbow found no secret in it." : "";
    Object.assign(link, { hidden: !isSafe, value: isSafe ? address : "" });
    Object.assign(copy, {
      hidden: false,
      className: isSafe ? "primary" : "",
      textContent: isSafe ? "Copy link" : "Copy it anyway",
    });
    copy.onclick = () => void copyLink(address);
    if (isSafe) copy.focus();
  } catch (error) {
    if (opening === latest) status.textContent = messageOf(error);
  }
}
