// oxbow.wasm over files in memory. It is for the project's own tools, and the package does not export it.
//
// It needs nothing of Node.js or of a page, no threads and no shared memory. Every call is synchronous and
// cannot be interrupted, so a page makes them in a worker, which it can end.
import { type Files, MemorySystem } from "./memory_system.js";
import { Program } from "./program.js";
import { toBytes, toText } from "./text.js";

export type { Files };

export interface Command {
  /** The words after `oxbow`. */
  readonly args: readonly string[];
  /** They can only be read. */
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

// A write may end inside a character.
function joinedText(pieces: readonly Uint8Array[]): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
}

export class Engine {
  readonly #module: WebAssembly.Module;

  /** As in `new Engine(await WebAssembly.compileStreaming(fetch("oxbow.wasm")))`. */
  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  /** Runs a command line. Nothing carries over from one run to the next. */
  run({ args, files = {}, stdin = "", env = {} }: Command): Outcome {
    const system = new MemorySystem(args, env);
    system.setFiles(files);
    system.stdin = stdin;
    const status = new Program(this.#module, system).main();
    return { status, stdout: joinedText(system.written.out), stderr: joinedText(system.written.error) };
  }

  /** `files` is its disk, which it reads afresh: a change to the object shows. `file:///work/a` is `a`. */
  startServer(files: Files = {}): LanguageServer {
    const system = new MemorySystem([], {});
    const program = new Program(this.#module, system);
    return {
      receive(message) {
        system.setFiles(files);
        system.stdin = `Content-Length: ${String(toBytes(message).length)}\r\n\r\n${message}`;
        program.serve();
        // The server writes one whole message at a time.
        const framed = system.written.out.splice(0).map(toText);
        return framed.map((text) => text.slice(text.indexOf("\r\n\r\n") + 4));
      },
    };
  }
}
