// Runs other programs, and gives them a place on disk, as platform/programs.h has it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import paths from "node:path";

import type { StreamFiles } from "../system.js";
import { closing } from "./descriptors.js";
import { attempt, orNothing } from "./errors.js";
import { realPath } from "./files.js";

export function makeTemporaryFolder(): string {
  return realPath(attempt("cannot make a temporary folder", () => fs.mkdtempSync(paths.join(os.tmpdir(), "oxbow-"))));
}

export function removeTemporaryFolder(path: string): void {
  orNothing(() => { fs.rmSync(path, { recursive: true, force: true }); });
}

export function writeTemporaryFile(path: string, bytes: Uint8Array): void {
  attempt("cannot write a temporary file", () => {
    fs.mkdirSync(paths.dirname(path), { recursive: true });
    fs.writeFileSync(path, bytes, { mode: 0o600 });
  });
}

export function makeTemporaryLink(path: string, target: string): void {
  attempt("cannot make a temporary link", () => {
    fs.mkdirSync(paths.dirname(path), { recursive: true });
    fs.symlinkSync(target, path);
  });
}

export function runProgram(name: string, args: string[], streams: StreamFiles): boolean {
  return attempt(`cannot run ${name}`, () =>
    closing(fs.openSync(streams.input, "r"), (input) =>
      closing(fs.openSync(streams.output, "w", 0o600), (output) =>
        closing(fs.openSync(streams.error, "w", 0o600), (errors) => {
          const { error, status } = spawnSync(name, args, { stdio: [input, output, errors], windowsHide: true });
          if (error !== undefined) throw error;
          return status === 0;
        }),
      ),
    ),
  );
}
