// oxbow.wasm over files in memory. It is for the project's own tools, and the package does not export it.
//
// It needs nothing of Node.js or of a page, no threads and no shared memory. Every call is synchronous and
// cannot be interrupted, so a page makes them in a worker, which it can end.

/** Contents by path. Paths have `/`; a relative one starts at the current folder, which is `/work`. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Command {
  /** The words after `oxbow`. */
  readonly args: readonly string[];
  readonly files?: Files;
  readonly stdin?: string | Uint8Array;
  readonly env?: Readonly<Record<string, string>>;
}

export interface Outcome {
  /** The exit status. Running out of stack or memory is 2, with a message, like any other trouble. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface LanguageServer {
  /**
   * Takes the JSON text of one LSP message, without headers, and gives those of all that the server sends
   * because of it, diagnostics included. If it throws, the server is lost: start another.
   */
  receive(message: string): string[];
}

export declare class Engine {
  /** As in `new Engine(await WebAssembly.compileStreaming(fetch("oxbow.wasm")))`. */
  constructor(module: WebAssembly.Module);
  /** Runs a command line. Nothing carries over from one run to the next. */
  run(command: Command): Outcome;
  /** `files` is its disk, which it reads afresh: a change to the object shows. `file:///work/a` is `a`. */
  startServer(files?: Files): LanguageServer;
}
