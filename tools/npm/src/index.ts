// The package's interface, for Node.js and browsers. docs/javascript.md describes it. It reads no disk.
import { Engine, type Outcome } from "./engine.js";

export interface Options {
  /** The path that the text stands for. Its extension gives the language. The default is `config.alloy`. */
  filename?: string;
  /** Other files, by their paths: `.oxbow.toml` for settings, and what the text imports. */
  files?: Readonly<Record<string, string>>;
}

export interface TraceOptions extends Options {
  /** The component to send the samples to, as `loki.process.app`. */
  at: string;
  samples: readonly Sample[];
  /** The values of `sys.env`. Other variables are unknown. */
  env?: Readonly<Record<string, string>>;
}

/** Lines and columns count from 1, and columns are in bytes of UTF-8. */
export interface Diagnostic {
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  severity: "error" | "warning";
  code: string;
  message: string;
  help: string | null;
}

/** A target or a series, or with `line` a log entry. */
export interface Sample {
  labels?: Record<string, string>;
  line?: string;
  /** In RFC 3339. */
  timestamp?: string;
  structured_metadata?: Record<string, string>;
}

/** Where a sample ended, and as what. */
export interface SampleEnd extends Sample {
  /** Its number in `samples`, from 1. */
  sample: number;
  at: string;
  endpoint?: number;
  dropped?: true;
  /** The trace could not go on, as when a value is unknown. */
  undecided?: true;
  /** If it was dropped or is undecided: the rule or stage, its `file:line`, and why. */
  by?: string;
  place?: string;
  reason?: string;
}

/** oxbow gave no result. The message is what the command line would print. */
export class OxbowError extends Error {
  override name = "OxbowError";
}

let engine: Promise<Engine> | undefined;

async function read(url: URL | string): Promise<BufferSource> {
  // A bundler would follow an import, and fail to find it for a browser.
  if (String(url).startsWith("file:") && typeof process === "object")
    return process.getBuiltinModule("node:fs/promises").readFile(new URL(url));
  const response = await fetch(url);
  if (!response.ok) throw new OxbowError(`cannot load ${String(url)}: status ${String(response.status)}`);
  return response.arrayBuffer();
}

function start(url: URL | string): Promise<Engine> {
  const started = read(url).then(async (bytes) => new Engine(await WebAssembly.compile(bytes)));
  // The next call tries again.
  started.catch(() => {
    if (engine === started) engine = undefined;
  });
  return (engine = started);
}

/** Loads `oxbow.wasm` from `url`. Call it first, and only if a bundler has left that file behind. */
export async function load(url: URL | string): Promise<void> {
  await start(url);
}

async function run(args: string[], text: string, options: Options, stdin = ""): Promise<Outcome> {
  const { filename = "config.alloy", files } = options;
  if (typeof text !== "string") throw new TypeError("the text must be a string");
  const loaded = await (engine ?? start(new URL("../oxbow.wasm", import.meta.url)));
  const path = filename === "-" ? "./-" : filename;
  return loaded.run({ args: [...args, "--", path], files: { ...files, [path]: text }, stdin });
}

function refusal({ stderr }: Outcome): OxbowError {
  return new OxbowError(stderr.trimEnd());
}

// Status 1 stands both for a result with findings and for a text that gave none.
function rowsOf<Row>(outcome: Outcome): Row[] {
  if (outcome.status > 1 || outcome.stdout === "") throw refusal(outcome);
  return JSON.parse(outcome.stdout) as Row[];
}

/** The text as `oxbow fmt` prints it. It rejects with an `OxbowError` if the text has a syntax error. */
export async function format(text: string, options: Options = {}): Promise<string> {
  const outcome = await run(["fmt"], text, options);
  if (outcome.status !== 0) throw refusal(outcome);
  return outcome.stdout;
}

/** What `oxbow check` finds in the text, syntax errors included. */
export async function check(text: string, options: Options = {}): Promise<Diagnostic[]> {
  return rowsOf(await run(["check", "--format=json"], text, options));
}

/** Follows samples through the config, as `oxbow trace` does. A fork gives a sample several ends. */
export async function trace(text: string, options: TraceOptions): Promise<SampleEnd[]> {
  const env = Object.entries(options.env ?? {}).map(([name, value]) => `--env=${name}=${value}`);
  const samples = options.samples.map((sample) => `${JSON.stringify(sample)}\n`).join("");
  return rowsOf(await run(["trace", "--json", "--input=-", `--at=${options.at}`, ...env], text, options, samples));
}
