// A file that one process has at a time, as platform/locked_file.h has it. Node.js has no `flock`, but each
// system has some way to a lock that the native program heeds too.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

import { FileError, type LockedFile } from "../system.js";
import { pause, writeAll } from "./descriptors.js";
import { asFileError, attempt, hasCode, orNothing } from "./errors.js";
import { IS_WINDOWS, remove } from "./files.js";

// Flags with which `open` takes the lock: macOS's O_EXLOCK, and libuv's on Windows. Node.js names neither.
const LOCKS_ON_OPEN = process.platform === "darwin" ? 0x20 : IS_WINDOWS ? 0x10000000 : 0;
const { O_CREAT, O_EXCL, O_NOFOLLOW, O_NONBLOCK, O_RDWR } = fs.constants;
const RETRY_MILLISECONDS = 50;

// A lock belongs to the open file, so one that a child takes outlasts the child. A system without the program,
// like a file system without locks, must still be usable.
function isHeldElsewhere(descriptor: number): boolean {
  return LOCKS_ON_OPEN === 0 && spawnSync("flock", ["-n", "0"], { stdio: [descriptor, "ignore", "ignore"] }).status === 1;
}

class OpenLockedFile implements LockedFile {
  #isOpen = true;

  constructor(
    readonly path: string,
    readonly descriptor: number,
  ) {}

  /** Closes it if it is held, or was removed meanwhile. */
  lock(waits: boolean): this | undefined {
    let isHeld: boolean;
    while ((isHeld = isHeldElsewhere(this.descriptor)) && waits) pause(RETRY_MILLISECONDS);
    if (!isHeld && fs.fstatSync(this.descriptor).nlink > 0) return this;
    this.close();
    return undefined;
  }

  readAll(): Uint8Array {
    return attempt("cannot read", () => fs.readFileSync(this.descriptor));
  }

  append(bytes: Uint8Array): void {
    attempt("cannot write", () => { writeAll(this.descriptor, bytes); });
  }

  sync(): void {
    attempt("cannot write", () => { fs.fsyncSync(this.descriptor); });
  }

  remove(): void {
    if (!IS_WINDOWS) {
      remove(this.path);
      return;
    }
    // The lock would stop the removal. A run that gets in between finds the file empty, and removes it itself.
    attempt("cannot remove", () => { fs.ftruncateSync(this.descriptor); });
    this.close();
    orNothing(() => { fs.unlinkSync(this.path); });
  }

  close(): void {
    if (this.#isOpen) fs.closeSync(this.descriptor);
    this.#isOpen = false;
  }
}

export function createLocked(path: string): LockedFile | undefined {
  try {
    return new OpenLockedFile(path, fs.openSync(path, O_CREAT | O_EXCL | O_RDWR | LOCKS_ON_OPEN, 0o600)).lock(true);
  } catch (error) {
    if (hasCode(error, "EEXIST")) return undefined;
    throw asFileError("cannot write in its folder", error);
  }
}

function openWhenFree(path: string, waits: boolean): number | undefined {
  for (;;) {
    try {
      return fs.openSync(path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | LOCKS_ON_OPEN);
    } catch (error) {
      if (!hasCode(error, "ENOENT", "EAGAIN", "EBUSY")) throw asFileError("cannot read", error);
      if (hasCode(error, "ENOENT") || !waits) return undefined;
    }
    pause(RETRY_MILLISECONDS);
  }
}

export function openLocked(path: string, waits: boolean): LockedFile | undefined {
  const descriptor = openWhenFree(path, waits);
  if (descriptor === undefined) return undefined;
  const file = new OpenLockedFile(path, descriptor);
  const status = fs.fstatSync(descriptor);
  if (status.isFile() && status.uid === (process.geteuid?.() ?? status.uid)) return file.lock(waits);
  file.close();
  throw new FileError("it is not a file of this user's");
}
