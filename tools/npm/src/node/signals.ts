// Puts off Ctrl-C and `kill` while files are being replaced. The main thread hears of signals, and the worker
// that runs oxbow says when they must wait. They share one number: a state below, or the signal that waits.
import os from "node:os";

import type { Signals } from "../system.js";
import { pause } from "./descriptors.js";

const FREE = 0;
const HELD = -1;
const ENDING = -2;

/** For the main thread. Gives the state to share. */
export function listenForSignals(): Int32Array {
  const state = new Int32Array(new SharedArrayBuffer(4));
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      for (;;) {
        if (Atomics.compareExchange(state, 0, FREE, ENDING) === FREE) break;
        if (Atomics.compareExchange(state, 0, HELD, os.constants.signals[name]) !== FREE) return;
      }
      endBy(name);
    });
  }
  return state;
}

/** For the main thread. The shell then sees which signal it was. */
export function endBy(signal: number | string): void {
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.removeAllListeners(name);
  // Windows can send no SIGHUP.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/** For the worker. `end` has the main thread call `endBy`. */
export function sharedSignals(state: Int32Array, end: (signal: number) => void): Signals {
  return {
    hold() {
      if (Atomics.compareExchange(state, 0, FREE, HELD) === ENDING) pause(Infinity);
    },
    release() {
      const signal = Atomics.compareExchange(state, 0, HELD, FREE);
      if (signal === HELD) return;
      end(signal);
      pause(Infinity);
    },
    isPending: () => Atomics.load(state, 0) > 0,
  };
}
