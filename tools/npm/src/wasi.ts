// The few calls of the WebAssembly System Interface that the C library makes. Files go through requests.ts.

const SUCCESS = 0;
const BAD_FILE = 8;

export function wasiImports(memory: () => ArrayBuffer): WebAssembly.ModuleImports {
  const noFile = (): number => BAD_FILE;
  return {
    clock_time_get: (clock: number, _precision: bigint, to: number): number => {
      const milliseconds = clock === 0 ? Date.now() : Math.round(performance.now());
      new DataView(memory()).setBigUint64(to, BigInt(milliseconds) * 1_000_000n, true);
      return SUCCESS;
    },
    random_get: (to: number, size: number): number => {
      crypto.getRandomValues(new Uint8Array(memory(), to, size));
      return SUCCESS;
    },
    environ_sizes_get: (count: number, size: number): number => {
      for (const to of [count, size]) new DataView(memory()).setUint32(to, 0);
      return SUCCESS;
    },
    environ_get: (): number => SUCCESS,
    fd_close: noFile,
    fd_read: noFile,
    fd_seek: noFile,
    fd_write: noFile,
    proc_exit: (): never => {
      throw new WebAssembly.RuntimeError("aborted");
    },
  };
}
