import { compactGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { peakBytes } from "../memory.js";
import { largestDifference, uniformValues } from "../signals.js";
import { timed } from "../timing.js";

export interface LargeSettings {
  readonly bandLimit: number;
  readonly real: boolean;
  readonly spin: number;
}

/** Times are in milliseconds, and include the tables and checks of a first call. */
export interface LargeResult {
  readonly inverse: number;
  readonly forward: number;
  readonly error: number;
  readonly peakBytes: number;
}

/** One round trip, with the default options. */
export function measure({ bandLimit, real, spin }: LargeSettings): LargeResult {
  const grid = compactGrid(bandLimit, { spin });
  const transform = createTransform(grid, { real: real && spin === 0, spin });
  const coefficients = uniformValues((real ? 1 : 2) * bandLimit ** 2).fill(0, 0, 2 * spin ** 2);
  const inverse = timed(() => transform.inverse(coefficients));
  const forward = timed(() => transform.forward(inverse.result));
  return {
    inverse: inverse.milliseconds,
    forward: forward.milliseconds,
    error: largestDifference(forward.result, coefficients),
    peakBytes: peakBytes(),
  };
}
