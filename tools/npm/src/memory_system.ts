// A world of files in memory, which can only be read.
import { FileError, type FileType, type InputFile, type Output, type System } from "./system.js";
import { toBytes } from "./text.js";

/** Contents by path. Paths have `/`; a relative one starts at the current folder, which is `/work`. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

const CURRENT_FOLDER = "/work";

function absolute(path: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith("/") ? path : `${CURRENT_FOLDER}/${path}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

function inputOf(bytes: Uint8Array): InputFile {
  let position = 0;
  return {
    size: () => bytes.length,
    read(buffer, offset) {
      const start = offset ?? position;
      const piece = bytes.subarray(start, start + buffer.length);
      buffer.set(piece);
      if (offset === null) position += piece.length;
      return piece.length;
    },
    close: () => undefined,
  };
}

export class MemorySystem implements System {
  readonly hasWindowsPaths = false;
  stdin: string | Uint8Array = "";
  /** One item for each write. */
  readonly written: Record<Output, Uint8Array[]> = { out: [], error: [] };
  #contents = new Map<string, string | Uint8Array>();
  #folders = new Map<string, Map<string, FileType>>();

  constructor(
    readonly args: readonly string[],
    readonly env: Readonly<Record<string, string>>,
  ) {}

  setFiles(files: Files): void {
    this.#contents = new Map(Object.entries(files).map(([path, content]) => [absolute(path), content]));
    this.#folders = new Map([[CURRENT_FOLDER, new Map<string, FileType>()]]);
    this.#enter(CURRENT_FOLDER, "folder");
    for (const path of this.#contents.keys()) this.#enter(path, "regular");
  }

  #enter(path: string, type: FileType): void {
    if (path === "/") return;
    const folder = absolute(`${path}/..`);
    const entries = this.#folders.get(folder) ?? new Map<string, FileType>();
    this.#folders.set(folder, entries.set(path.slice(path.lastIndexOf("/") + 1), type));
    this.#enter(folder, "folder");
  }

  isTerminal = (): boolean => false;
  isLink = (): boolean => false;
  hardLinkIdentity = (): undefined => undefined;
  realPath = absolute;

  write(stream: Output, bytes: Uint8Array): undefined {
    this.written[stream].push(bytes.slice());
  }

  openStandardInput(): InputFile {
    return inputOf(toBytes(this.stdin));
  }

  open(path: string): InputFile {
    const content = this.#contents.get(absolute(path));
    if (content !== undefined) return inputOf(toBytes(content));
    throw new FileError(
      `cannot read: ${this.typeOf(path) === "folder" ? "Is a directory" : "No such file or directory"}`,
    );
  }

  typeOf(path: string): FileType {
    if (path === "") return "missing";
    return this.#contents.has(absolute(path)) ? "regular" : this.#folders.has(absolute(path)) ? "folder" : "missing";
  }

  list(folder: string): [string, FileType][] {
    const entries = this.#folders.get(absolute(folder));
    if (entries === undefined) throw new FileError("cannot list: No such file or directory");
    return [...entries];
  }
}
