import { optimalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { peakBytes } from "../memory.js";
import { largestDifference, uniformValues } from "../signals.js";
import { bestTime, timed } from "../timing.js";

export interface ScalarSettings {
  readonly bandLimit: number;
  readonly guard: number;
  readonly real: boolean;
}

/** Times are in milliseconds. */
export interface ScalarResult {
  /** Placing the rings and creating the transform. */
  readonly setUp: number;
  /** The first calls, which pay for whatever is compiled or tabulated on demand. */
  readonly firstInverse: number;
  readonly firstForward: number;
  readonly inverse: number;
  readonly forward: number;
  /** The largest coefficient error after inverse then forward. */
  readonly error: number;
  readonly peakBytes: number;
}

export function measure({ bandLimit, guard, real }: ScalarSettings): ScalarResult {
  const setUp = timed(() => {
    const grid = optimalGrid(bandLimit, { guard });
    // A noisy grid takes no longer, and the error is reported.
    return { grid, transform: createTransform(grid, { real, allowIllConditioned: true }) };
  });
  const { grid, transform } = setUp.result;
  const parts = real ? 1 : 2;
  const coefficients = uniformValues(parts * bandLimit ** 2);
  const samples = new Float64Array(parts * sampleCount(grid));
  const recovered = new Float64Array(coefficients.length);
  const inverse = (): Float64Array => transform.inverse(coefficients, { out: samples });
  const forward = (): Float64Array => transform.forward(samples, { out: recovered });
  return {
    setUp: setUp.milliseconds,
    firstInverse: timed(inverse).milliseconds,
    firstForward: timed(forward).milliseconds,
    inverse: bestTime(inverse),
    forward: bestTime(forward),
    error: largestDifference(recovered, coefficients),
    peakBytes: peakBytes(),
  };
}
