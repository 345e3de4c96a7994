// What oxbow.wasm needs of the world. It follows the headers in platform/, which say more.

/** Its message says what failed and why, and leaves out the path. */
export class FileError extends Error {}

export type FileType = "missing" | "regular" | "folder" | "link" | "other";
export type Output = "out" | "error";
export type WriteFailure = "closed" | "full" | "other";

export interface InputFile {
  /** 0 unless it is a regular file. */
  size(): number;
  /** From `offset`, or else from where the last read ended. It gives 0 at the end. */
  read(buffer: Uint8Array, offset: number | null): number;
  close(): void;
}

export interface LockedFile {
  readAll(): Uint8Array;
  append(bytes: Uint8Array): void;
  sync(): void;
  remove(): void;
  close(): void;
}

export interface StagedFile {
  readonly target: string;
  readonly copy: string;
  readonly overwrites: boolean;
}

export interface StreamFiles {
  readonly input: string;
  readonly output: string;
  readonly error: string;
}

export interface Signals {
  hold(): void;
  release(): void;
  isPending(): boolean;
}

/** What only a real machine can do. */
export interface Machine {
  /** As Go spells them. */
  describe(): [hostname: string, os: string, arch: string];
  readonly signals: Signals;
  create(path: string, bytes: Uint8Array): void;
  remove(path: string): void;
  stage(path: string, bytes: Uint8Array, copyName: string): StagedFile;
  /** False if the target can only be overwritten. */
  replace(target: string, copy: string): boolean;
  overwrite(target: string, bytes: Uint8Array, oldBytes: Uint8Array): void;
  createLocked(path: string): LockedFile | undefined;
  openLocked(path: string, waits: boolean): LockedFile | undefined;
  makeTemporaryFolder(): string;
  removeTemporaryFolder(path: string): void;
  writeTemporaryFile(path: string, bytes: Uint8Array): void;
  makeTemporaryLink(path: string, target: string): void;
  runProgram(name: string, args: string[], streams: StreamFiles): boolean;
}

export interface System {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly hasWindowsPaths: boolean;
  readonly machine?: Machine;
  isTerminal(stream: "in" | Output): boolean;
  /** `bytes` are valid only during the call. */
  write(stream: Output, bytes: Uint8Array): WriteFailure | undefined;
  openStandardInput(): InputFile;
  open(path: string): InputFile;
  /** Of what a link leads to. */
  typeOf(path: string): FileType;
  isLink(path: string): boolean;
  list(folder: string): [name: string, type: FileType][];
  realPath(path: string): string;
  hardLinkIdentity(path: string): string | undefined;
}
