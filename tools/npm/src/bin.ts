#!/usr/bin/env node
// The `oxbow` command. It runs in a worker, which can have a large stack, and leaves this thread free for signals.
import { SHARE_ENV, Worker } from "node:worker_threads";

import { endBy, listenForSignals } from "./node/signals.js";
import type { WorkerData, WorkerMessage } from "./node/worker.js";

// Or Windows would run a `git` that lies in the current folder.
if (process.platform === "win32") process.env.NoDefaultCurrentDirectoryInExePath = "1";

process.exitCode = 2;
const worker = new Worker(new URL("node/worker.js", import.meta.url), {
  workerData: { args: process.argv.slice(2), signalState: listenForSignals() } satisfies WorkerData,
  env: SHARE_ENV,
  resourceLimits: { stackSizeMb: 128 },
  // Otherwise Node.js opens this thread's streams, and so makes their pipes non-blocking.
  stdout: true,
  stderr: true,
});
worker.on("message", (message: WorkerMessage) => {
  if ("status" in message) process.exitCode = message.status;
  else if ("signal" in message) endBy(message.signal);
  else (message.stream === "out" ? process.stdout : process.stderr).write(message.bytes);
});
worker.on("error", (error) => process.stderr.write(`oxbow: error: ${error.message}\n`));
