import type { Grid } from "@optisphere/sampling";
import { createParallelTransform, type ParallelTransform, type ParallelTransformOptions } from "@optisphere/sht-core";
import { requireRoomForSpin } from "./spin.js";

/** Signals times L³, from which threads save more time than they take to start. */
const LARGE_WORK = 1024 ** 3;

/** Runs `work` on a transform with the threads asked for, or else with as many as suit this many signals. */
export async function withThreads<Result>(
  grid: Grid,
  { signals, threads, spin = 0, ...options }: ParallelTransformOptions & { readonly signals: number },
  work: (transform: ParallelTransform) => Promise<Result>,
): Promise<Result> {
  requireRoomForSpin(grid, spin);
  const isLarge = signals * grid.bandLimit ** 3 >= LARGE_WORK;
  const transform = await createParallelTransform(grid, {
    ...options,
    spin,
    real: spin === 0 && options.real,
    threads: threads ?? (isLarge ? undefined : 1),
  });
  try {
    return await work(transform);
  } finally {
    await transform.dispose();
  }
}
