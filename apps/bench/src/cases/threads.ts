import { optimalGrid } from "@optisphere/sampling";
import { createParallelTransform, createTransform } from "@optisphere/sht-core";
import { largestDifference, uniformValues } from "../signals.js";

export interface ThreadSettings {
  readonly bandLimit: number;
  readonly guard: number;
  readonly threads: number;
  readonly rounds: number;
}

/** Times are in milliseconds. */
export interface ThreadResult {
  readonly operation: "inverse" | "forward";
  readonly serial: number;
  readonly parallel: number;
  /** The largest difference between the two results. */
  readonly difference: number;
}

async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function measure({ bandLimit, guard, threads, rounds }: ThreadSettings): Promise<ThreadResult[]> {
  const grid = optimalGrid(bandLimit, { guard });
  const one = createTransform(grid, { real: true });
  const many = await createParallelTransform(grid, { threads, real: true });
  const results: ThreadResult[] = [];
  let input = uniformValues(bandLimit ** 2);
  for (const operation of ["inverse", "forward"] as const) {
    const expected = one[operation](input);
    const out = await many[operation](input);
    const difference = largestDifference(out, expected);
    let [serial, parallel] = [Infinity, Infinity];
    for (let round = 0; round < rounds; round++) {
      serial = Math.min(serial, await millisecondsOf(() => one[operation](input, { out })));
      parallel = Math.min(parallel, await millisecondsOf(() => many[operation](input, { out })));
    }
    results.push({ operation, serial, parallel, difference });
    input = expected;
  }
  await many.dispose();
  return results;
}
