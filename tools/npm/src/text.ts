// UTF-8, with a byte order mark kept like any other character.

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function toBytes(text: string | Uint8Array): Uint8Array {
  return typeof text === "string" ? encoder.encode(text) : text;
}

export function toText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
