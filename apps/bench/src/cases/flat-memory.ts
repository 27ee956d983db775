import { optimalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { peakBytes } from "../memory.js";
import { uniformValues } from "../signals.js";

export interface FlatMemorySettings {
  readonly bandLimit: number;
  readonly guard: number;
  /** Whether each round trip has a transform of its own. */
  readonly recreate: boolean;
  readonly checkpoints: readonly number[];
}

/** The peak memory, in bytes, after each of the given numbers of round trips. Garbage collection is never forced. */
export function measure({ bandLimit, guard, recreate, checkpoints }: FlatMemorySettings): number[] {
  const grid = optimalGrid(bandLimit, { guard });
  const samples = uniformValues(sampleCount(grid));
  let transform = createTransform(grid, { real: true });
  let done = 0;
  return checkpoints.map((checkpoint) => {
    for (; done < checkpoint; done++) {
      if (recreate) transform = createTransform(grid, { real: true });
      transform.inverse(transform.forward(samples));
    }
    return peakBytes();
  });
}
