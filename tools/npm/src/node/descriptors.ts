// Reads and writes open files, and waits where one does not.
import fs from "node:fs";

import { hasCode } from "./errors.js";

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

// Some editors hand their children pipes that do not block, and Node.js has no `poll`.
function whenReady(transfer: () => number): number {
  for (let delay = 1; ; delay = Math.min(2 * delay, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (!hasCode(error, "EAGAIN", "EINTR")) throw error;
      pause(delay);
    }
  }
}

export function readSome(descriptor: number, buffer: Uint8Array, offset: number | null): number {
  try {
    return whenReady(() => fs.readSync(descriptor, buffer, 0, buffer.length, offset));
  } catch (error) {
    if (hasCode(error, "EOF")) return 0; // How a pipe ends on Windows.
    throw error;
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array, offset?: number): void {
  for (let done = 0; done < bytes.length; ) {
    const position = offset === undefined ? null : offset + done;
    done += whenReady(() => fs.writeSync(descriptor, bytes, done, bytes.length - done, position));
  }
}

/** Closes `descriptor` after `work`. */
export function closing<Result>(descriptor: number, work: (descriptor: number) => Result): Result {
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
