// The real machine, through Node.js.
import os from "node:os";
import tty from "node:tty";

import type { Output, Signals, System, WriteFailure } from "../system.js";
import { writeAll } from "./descriptors.js";
import { hasCode } from "./errors.js";
import * as files from "./files.js";
import * as lockedFile from "./locked_file.js";
import * as programs from "./programs.js";
import * as stagedFile from "./staged_file.js";

export interface Surroundings {
  readonly args: readonly string[];
  readonly env: System["env"];
  readonly descriptors: Readonly<Record<"in" | Output, number>>;
  readonly signals: Signals;
  /** A Windows console takes UTF-8 and colours only from Node.js's own streams. */
  writeToTerminal(stream: Output, bytes: Uint8Array): void;
}

const GO_NAMES: Readonly<Record<string, string>> = { win32: "windows", x64: "amd64", ia32: "386" };

function writeTo(descriptor: number, bytes: Uint8Array): WriteFailure | undefined {
  try {
    writeAll(descriptor, bytes);
    return undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return hasCode(error, "EPIPE", "EOF") ? "closed" : hasCode(error, "ENOSPC") ? "full" : "other";
  }
}

export function nodeSystem(surroundings: Surroundings): System {
  const { args, env, descriptors, signals } = surroundings;
  const { create, hardLinkIdentity, isLink, list, open, realPath, remove, typeOf } = files;
  const inGo = (name: string): string => GO_NAMES[name] ?? name;
  return {
    ...{ args, env, hardLinkIdentity, isLink, list, open, realPath, typeOf },
    hasWindowsPaths: files.IS_WINDOWS,
    isTerminal: (stream) => tty.isatty(descriptors[stream]),
    openStandardInput: () => files.inputFrom(descriptors.in),
    write(stream, bytes) {
      if (!tty.isatty(descriptors[stream])) return writeTo(descriptors[stream], bytes);
      surroundings.writeToTerminal(stream, bytes.slice());
      return undefined;
    },
    machine: {
      ...{ signals, create, remove, ...stagedFile, ...lockedFile, ...programs },
      describe: () => [os.hostname(), inGo(process.platform), inGo(process.arch)],
    },
  };
}
