import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Peer } from "../comparison.js";
import { largestDifference } from "../signals.js";
import { openPipe, type Pipe } from "./pipe.js";

/** A function of native/python-peer.py, and its arguments. */
export interface PythonJob {
  readonly library: "ducc0" | "healpy" | "numpy";
  readonly job: "gauss" | "evaluate" | "fit" | "healpix" | "lstsq" | "product";
  readonly [setting: string]: string | number | boolean | Float64Array;
}

/** Far above either side's error, and far below what a wrong convention or an unfinished fit would give. */
const AGREEMENT = 1e-6;

const encoded = (_: string, value: unknown): unknown =>
  value instanceof Float64Array
    ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")
    : value;

function start(): Pipe | undefined {
  const choices = process.env.PYTHON ? [process.env.PYTHON] : ["/usr/bin/python3", "python3"];
  const python = choices.find((choice) => spawnSync(choice, ["-c", "import numpy"]).status === 0);
  if (python) return openPipe(python, [fileURLToPath(new URL("../../native/python-peer.py", import.meta.url))]);
  return undefined;
}

/** The peers in Python. It starts on first use, and holds one job at a time. */
export class Python {
  #started?: { readonly pipe?: Pipe };

  /** Sets a job up. It throws unless the result starts as `expected` does. */
  async peer(job: PythonJob, expected?: Float64Array): Promise<Peer> {
    this.#started ??= { pipe: start() };
    const { pipe } = this.#started;
    const found = await pipe?.ask<{ version: string; start: number[] } | null>(`${JSON.stringify(job, encoded)}\n`);
    if (!pipe || !found)
      return { missing: `${job.library} is not available. Set PYTHON to an interpreter that has it.` };
    const theirs = Float64Array.from(found.start).subarray(0, expected?.length);
    const difference = expected ? largestDifference(theirs, expected.subarray(0, theirs.length)) : 0;
    if (!(difference <= AGREEMENT)) throw new Error(`${job.library}'s ${job.job} and ours differ by ${difference}.`);
    return { name: `${job.library} ${found.version}`, run: () => pipe.ask("0\n") };
  }

  close(): void {
    this.#started?.pipe?.close();
  }
}
