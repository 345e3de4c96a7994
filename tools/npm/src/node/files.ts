// Real files and folders, as platform/files.h has them.
import fs from "node:fs";
import paths from "node:path";

import type { FileType, InputFile } from "../system.js";
import { closing, readSome, writeAll } from "./descriptors.js";
import { asFileError, attempt, hasCode, orNothing } from "./errors.js";

export const IS_WINDOWS = process.platform === "win32";

export function withSlashes(path: string): string {
  return path.replaceAll(paths.sep, "/");
}

/** It leaves `descriptor` open. */
export function inputFrom(descriptor: number): InputFile {
  return {
    size() {
      const status = attempt("cannot read", () => fs.fstatSync(descriptor));
      return status.isFile() ? status.size : 0;
    },
    read: (buffer, offset) => attempt("cannot read", () => readSome(descriptor, buffer, offset)),
    close: () => undefined,
  };
}

export function open(path: string): InputFile {
  const descriptor = attempt("cannot read", () => fs.openSync(path, "r"));
  return { ...inputFrom(descriptor), close: () => { fs.closeSync(descriptor); } };
}

function typeOfEntry(entry: fs.Dirent | fs.Stats | undefined): FileType {
  if (entry === undefined) return "missing";
  return entry.isFile() ? "regular" : entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "other";
}

export function typeOf(path: string): FileType {
  return typeOfEntry(orNothing(() => fs.statSync(path, { throwIfNoEntry: false })));
}

export function isLink(path: string): boolean {
  return typeOfEntry(orNothing(() => fs.lstatSync(path, { throwIfNoEntry: false }))) === "link";
}

export function list(folder: string): [string, FileType][] {
  const entries = attempt("cannot list", () => fs.readdirSync(folder, { withFileTypes: true }));
  return entries.map((entry) => [entry.name, typeOfEntry(entry)]);
}

export function realPath(path: string): string {
  const missing: string[] = [];
  for (let start = path || "."; ; start = paths.dirname(start)) {
    const real = orNothing(() => fs.realpathSync.native(start));
    if (real !== undefined || paths.dirname(start) === start)
      return withSlashes(paths.resolve(real ?? (paths.isAbsolute(start) ? start : "/"), missing.reverse().join("/")));
    missing.push(paths.basename(start));
  }
}

export function hardLinkIdentity(path: string): string | undefined {
  const status = orNothing(() => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
  return status?.isFile() && status.nlink > 1 ? `${String(status.dev)}:${String(status.ino)}` : undefined;
}

export function remove(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch (error) {
    if (!hasCode(error, "ENOENT", "ENOTDIR")) throw asFileError("cannot remove", error);
  }
}

export function create(path: string, bytes: Uint8Array): void {
  const descriptor = attempt("cannot create", () => fs.openSync(path, "wx"));
  try {
    closing(descriptor, () => { writeAll(descriptor, bytes); });
  } catch (error) {
    remove(path);
    throw asFileError("cannot write", error);
  }
}
