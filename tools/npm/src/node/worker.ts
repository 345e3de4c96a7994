// Runs the command line, in the thread that bin.ts starts.
import fs from "node:fs";
import { parentPort, workerData } from "node:worker_threads";

import { Program } from "../program.js";
import type { Output } from "../system.js";
import { nodeSystem } from "./node_system.js";
import { sharedSignals } from "./signals.js";

export interface WorkerData {
  readonly args: string[];
  readonly signalState: Int32Array;
}

export type WorkerMessage = { stream: Output; bytes: Uint8Array } | { signal: number } | { status: number };

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

const { args, signalState } = workerData as WorkerData;
const system = nodeSystem({
  args,
  env: process.env,
  descriptors: { in: 0, out: 1, error: 2 },
  signals: sharedSignals(signalState, (signal) => { send({ signal }); }),
  writeToTerminal: (stream, bytes) => { send({ stream, bytes }); },
});
const module = new WebAssembly.Module(fs.readFileSync(new URL("../../oxbow.wasm", import.meta.url)));
send({ status: new Program(module, system).main() });
