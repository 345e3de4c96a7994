// Replaces a file's text without the risk of losing it, as platform/staged_file.h describes. Node.js can
// neither copy extended attributes nor hand a write to a child process.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import paths from "node:path";

import { FileError, type StagedFile } from "../system.js";
import { closing, writeAll } from "./descriptors.js";
import { asFileError, attempt, hasCode, orNothing } from "./errors.js";
import { IS_WINDOWS, remove, withSlashes } from "./files.js";

const CANNOT_WRITE = "cannot write";

// The mode comes last, as changing the owner clears some of it.
function takeOwnerAndMode(copy: number, original: fs.Stats): boolean {
  const taken = orNothing(() => {
    fs.fchownSync(copy, original.uid, original.gid);
    fs.fchmodSync(copy, original.mode & 0o7777);
    return true;
  });
  return taken ?? false;
}

export function stage(path: string, bytes: Uint8Array, copyName: string): StagedFile {
  const target = attempt(CANNOT_WRITE, () => fs.realpathSync.native(path));
  // A rename would succeed on a read-only file, which its owner has asked us not to change.
  attempt(CANNOT_WRITE, () => { fs.accessSync(target, fs.constants.W_OK); });
  const original = attempt(CANNOT_WRITE, () => fs.statSync(target));
  if (!original.isFile()) throw new FileError(`${CANNOT_WRITE}: it is not a regular file`);

  const copy = paths.join(paths.dirname(target), copyName || `.oxbow-${randomBytes(8).toString("hex")}.tmp`);
  const descriptor = attempt("cannot write in its folder", () => fs.openSync(copy, "wx", 0o600));
  try {
    return closing(descriptor, () => {
      writeAll(descriptor, bytes);
      fs.fsyncSync(descriptor);
      // On Windows each file has an access list, which only overwriting keeps.
      const overwrites = IS_WINDOWS || original.nlink > 1 || !takeOwnerAndMode(descriptor, original);
      return { target: withSlashes(target), copy: withSlashes(copy), overwrites };
    });
  } catch (error) {
    remove(copy);
    throw asFileError(CANNOT_WRITE, error);
  }
}

export function replace(target: string, copy: string): boolean {
  try {
    fs.renameSync(copy, target);
    return true;
  } catch (error) {
    if (hasCode(error, "EBUSY", "EXDEV")) return false; // A mount point.
    throw asFileError(CANNOT_WRITE, error);
  }
}

function cutTo(descriptor: number, size: number): void {
  fs.ftruncateSync(descriptor, size);
  fs.fsyncSync(descriptor);
}

export function overwrite(target: string, bytes: Uint8Array, oldBytes: Uint8Array): void {
  const descriptor = attempt(CANNOT_WRITE, () => fs.openSync(target, fs.constants.O_WRONLY));
  let hasGrown = false;
  try {
    // The file grows first, by blank lines, so that a full disk stops the work before any text is touched.
    writeAll(descriptor, Buffer.alloc(Math.max(bytes.length - oldBytes.length, 0), "\n"), oldBytes.length);
    hasGrown = true;
    writeAll(descriptor, bytes, 0);
    cutTo(descriptor, bytes.length);
  } catch (error) {
    orNothing(() => {
      if (hasGrown) writeAll(descriptor, oldBytes, 0);
      cutTo(descriptor, oldBytes.length);
    });
    throw asFileError(CANNOT_WRITE, error);
  } finally {
    fs.closeSync(descriptor);
  }
}
