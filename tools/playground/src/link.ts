// A state as the fragment of a link, which a browser sends to no server: `#v1=` and JSON, deflated, in Base64url.
import { BLANK, stateFrom, type State } from "./state.js";

const PREFIX = "#v1=";
const LONGEST_FRAGMENT = 200_000;
const MOST_BYTES = 2_000_000;

export async function fragmentOf(state: State): Promise<string> {
  const defaults: Record<string, string> = BLANK;
  const changed = Object.entries(state).filter(([key, value]) => key === "text" || value !== defaults[key]);
  const json = new Blob([JSON.stringify(Object.fromEntries(changed))]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (json.size > MOST_BYTES || fragment.length > LONGEST_FRAGMENT) {
    throw new Error("This is too large for a link, which may have 200,000 characters and hold 2 MB of text.");
  }
  return fragment;
}

/** Undefined as soon as there is too much, as a short link can unpack to hundreds of megabytes. */
async function unpack(base64: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MOST_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}

/** Throws an error that says what is wrong with the link. */
export async function stateOf(fragment: string): Promise<State> {
  if (!fragment.startsWith(PREFIX)) throw new Error(`it does not start with \`${PREFIX}\`, as this playground's do`);
  if (fragment.length > LONGEST_FRAGMENT) throw new Error("it is too large, with more than 200,000 characters");
  let data: unknown;
  try {
    const json = await unpack(fragment.slice(PREFIX.length));
    data = json === undefined ? undefined : JSON.parse(json);
  } catch {
    throw new Error("it is damaged, or was cut short when it was copied");
  }
  if (data === undefined) throw new Error("it is too large, with more than 2 MB of text");
  return stateFrom(data);
}
