// Chooses the oxbow to run: a native one if there is one, else the WebAssembly build in the extension.
import { fork, spawn, type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";

export interface Program {
  file: string;
  isBundled: boolean;
}

export interface Search {
  /** `oxbow.path`. */
  setting: string;
  /** The `PATH`. */
  folders: string;
  platform: NodeJS.Platform;
  /** Where a relative setting starts. Without it none counts, so an untrusted folder cannot supply the program. */
  trustedFolder: string | undefined;
}

export interface Outcome {
  succeeded: boolean;
  stdout: string;
  stderr: string;
}

const VERSION_TIMEOUT_MS = 10_000;

/** Absolute paths, best first. The system's own search is not used, as on Windows it starts in the open folder. */
export function candidatesOf({ setting, folders, platform, trustedFolder }: Search): string[] {
  const isWindows = platform === "win32";
  const paths = isWindows ? path.win32 : path.posix;
  let name = setting.replace(/^~(?=[/\\])/, homedir) || "oxbow";
  if (isWindows && paths.extname(name).toLowerCase() !== ".exe") name += ".exe";
  if (paths.isAbsolute(name)) return [name];
  if (paths.basename(name) !== name) return trustedFolder === undefined ? [] : [paths.join(trustedFolder, name)];
  return folders
    .split(paths.delimiter)
    .map((folder) => (isWindows ? folder.replaceAll('"', "") : folder))
    .filter((folder) => paths.isAbsolute(folder))
    .map((folder) => paths.join(folder, name));
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function start(program: Program, args: string[], options: SpawnOptionsWithoutStdio): ChildProcessWithoutNullStreams {
  if (!program.isBundled) return spawn(program.file, args, { ...options, windowsHide: true });
  // `fork` runs the editor's own Node.js, so none need be installed.
  return fork(program.file, args, { ...options, execArgv: [], silent: true }) as ChildProcessWithoutNullStreams;
}

/** Rejects if the program cannot start, or if `options.signal` stops it. */
export async function run(program: Program, args: string[], input: string, options: SpawnOptionsWithoutStdio): Promise<Outcome> {
  const child = start(program, args, options);
  child.stdin.on("error", () => undefined); // One that leaves before reading everything says why itself.
  child.stdin.end(input);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { succeeded: child.exitCode === 0, stdout, stderr };
}

async function works(program: Program): Promise<boolean> {
  try {
    const { stdout } = await run(program, ["--version"], "", { signal: AbortSignal.timeout(VERSION_TIMEOUT_MS) });
    return stdout.startsWith("oxbow ");
  } catch {
    return false;
  }
}

/** `problem` says why a native program that the user seems to want was passed over. */
export async function choose(search: Search, bundledFile: string): Promise<{ program: Program; problem?: string }> {
  const bundled = { file: bundledFile, isBundled: true };
  const candidates = candidatesOf(search);
  const file = candidates.find(isExecutable);
  if (file !== undefined) {
    const program = { file, isBundled: false };
    return (await works(program)) ? { program } : { program: bundled, problem: `${file} does not run as oxbow` };
  }
  if (search.setting === "") return { program: bundled };
  const cause = candidates.length === 0 ? "is relative, and no trusted folder is open" : "names no program";
  return { program: bundled, problem: `The setting oxbow.path (${search.setting}) ${cause}` };
}
