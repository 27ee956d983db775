import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Milliseconds for a product into an array that exists, and into a new one. */
export interface NumpyTimes {
  readonly reused: number;
  readonly allocated: number;
}

export interface Numpy {
  readonly version: string;
  time(signals: number, size: number): NumpyTimes;
}

export const NUMPY_IS_MISSING =
  "NumPy is not available. To compare with it, install it, or set PYTHON to an interpreter that has it.";

/** NumPy on one thread, if it is installed. */
export function findNumpy(): Numpy | undefined {
  const script = fileURLToPath(new URL("../native/numpy-peer.py", import.meta.url));
  // OpenBLAS must be free to choose its best kernels for this processor.
  const tuning = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const env = { ...process.env, ...tuning, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  const options = { env, encoding: "utf8" } as const;
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ["/usr/bin/python3", "python3"]) {
    const { status, stdout } = spawnSync(python, ["-c", "import numpy; print(numpy.__version__)"], options);
    if (status !== 0) continue;
    return {
      version: stdout.trim(),
      time: (signals, size) => JSON.parse(execFileSync(python, [script, String(signals), String(size)], options)),
    };
  }
  return undefined;
}
