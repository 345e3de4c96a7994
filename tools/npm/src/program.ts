// One instance of oxbow.wasm, which stands for one process. platform/wasm/host.cc is the other side.
import { type Answer, Handles, requestsTo } from "./requests.js";
import { FileError, type InputFile, type System } from "./system.js";
import { toBytes, toText } from "./text.js";
import { wasiImports } from "./wasi.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  __main_argc_argv(argc: number, argv: number): number;
  OxbowServe(): void;
}

const TROUBLE = 2;

// Firefox has an error of its own for it.
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

function explain(error: unknown): string {
  if (isStackOverflow(error)) return "this nests or recurses deeper than the JavaScript engine's stack allows";
  return `internal error: ${error instanceof Error ? error.message : "an exception was not caught"}`;
}

export class Program {
  readonly #system: System;
  readonly #exports: Exports;

  constructor(module: WebAssembly.Module, system: System) {
    this.#system = system;
    const imports = {
      oxbow: this.#ownImports(),
      wasi_snapshot_preview1: wasiImports(() => this.#exports.memory.buffer),
      env: { emscripten_notify_memory_growth: () => undefined },
    };
    this.#exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    this.#exports._initialize();
  }

  /** Runs the system's command line, and gives the exit status. Call it once. */
  main(): number {
    try {
      return this.#exports.__main_argc_argv(0, 0);
    } catch (error) {
      this.#system.write("error", toBytes(`oxbow: error: ${explain(error)}\n`));
      return TROUBLE;
    }
  }

  /** Lets the language server answer what standard input has so far. After it throws, it is of no use. */
  serve(): void {
    try {
      this.#exports.OxbowServe();
    } catch (error) {
      throw new Error(explain(error), { cause: error });
    }
  }

  #bytesAt(address: number, size?: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, address, size);
  }

  #ownImports(): WebAssembly.ModuleImports {
    const inputs = new Handles<InputFile>();
    const requests = requestsTo(this.#system, inputs);
    const args: Uint8Array[] = [];
    let answer: Uint8Array[] = [];
    const keep = (texts: Answer): number => (answer = texts.map(toBytes)).length;
    const orFailure = (work: () => number): number => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        keep([error.message]);
        return -1;
      }
    };
    return {
      hasWindowsPaths: () => this.#system.hasWindowsPaths,
      addArgument: (address: number, size: number) => args.push(this.#bytesAt(address, size)),
      ask: (address: number, size: number) => {
        const name = toText(this.#bytesAt(address, size));
        const request = requests[name];
        if (request === undefined) throw new Error(`there is no request ${name}`);
        return orFailure(() => keep(request(...args.splice(0))));
      },
      sizeOfAnswer: (index: number) => answer[index]?.length,
      copyAnswer: (index: number, to: number) => { this.#bytesAt(to).set(answer[index] ?? []); },
      read: (handle: number, offset: number, to: number, size: number) =>
        orFailure(() => inputs.get(handle).read(this.#bytesAt(to, size), offset < 0 ? null : offset)),
    };
  }
}
