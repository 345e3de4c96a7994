// Runs jobs in a worker, in order. oxbow cannot be interrupted, so a runaway is stopped by ending the worker;
// the next job starts another.
import type { Jobs, Reply, Request } from "./worker/worker.js";

const SLOW_MS = 1000;
const LIMIT_MS = 10_000;

interface Waiter {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

// A worker from a blob inherits the page's Content-Security-Policy. One from a file has only what the host sends.
const WORKER_SCRIPT = URL.createObjectURL(
  new Blob([`importScripts(${JSON.stringify(new URL("worker.js", document.baseURI))});`], { type: "text/javascript" }),
);

const module = WebAssembly.compileStreaming(fetch("oxbow.wasm"));

/** Rejects if oxbow cannot be loaded. */
export const loaded: Promise<unknown> = module;

export class Runner {
  /** Whether the present job has taken long enough for the user to notice. */
  isSlow = false;

  private worker: Worker | undefined;
  private isReady = false;
  private waiters: Waiter[] = [];
  private timers: number[] = [];

  constructor(
    private readonly name: string,
    private readonly onSlowChange: () => void = () => undefined,
  ) {}

  /** Whether no job has started since the last was stopped. */
  get wasStopped(): boolean {
    return this.worker === undefined;
  }

  async run<Name extends keyof Jobs>(job: Name, ...args: Parameters<Jobs[Name]>): Promise<ReturnType<Jobs[Name]>> {
    const compiled = await module;
    this.worker ??= this.start(compiled);
    this.worker.postMessage({ job, args } satisfies Request);
    return new Promise((resolve, reject) => {
      if (this.waiters.push({ resolve, reject }) === 1) this.watch();
    });
  }

  /** Fails each job that is not finished. */
  stop(reason: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const waiter of this.waiters.splice(0)) waiter.reject(new Error(reason));
    this.watch();
  }

  private start(compiled: WebAssembly.Module): Worker {
    const worker = new Worker(WORKER_SCRIPT, { name: this.name });
    this.isReady = false;
    worker.postMessage(compiled);
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (worker === this.worker) this.stop(`oxbow could not run: ${event.message}`);
    });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if (data === "ready") this.isReady = true;
      else if ("error" in data) this.waiters.shift()?.reject(new Error(data.error));
      else this.waiters.shift()?.resolve(data.value);
      this.watch();
    });
    return worker;
  }

  /** Times the job at the head of the queue. Loading the worker over a slow network does not count. */
  private watch(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    this.setSlow(false);
    if (!this.isReady || this.waiters.length === 0) return;
    this.timers = [
      window.setTimeout(() => {
        this.setSlow(true);
      }, SLOW_MS),
      window.setTimeout(() => {
        this.stop(`oxbow was stopped after ${LIMIT_MS / 1000} seconds.`);
      }, LIMIT_MS),
    ];
  }

  private setSlow(isSlow: boolean): void {
    if (isSlow === this.isSlow) return;
    this.isSlow = isSlow;
    this.onSlowChange();
  }
}
