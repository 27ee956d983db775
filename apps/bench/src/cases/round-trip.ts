import { sampleCount } from "@optisphere/sampling";
import type { Transform } from "@optisphere/sht-core";
import { peakBytes } from "../memory.js";
import { largestDifference, uniformValues } from "../signals.js";
import { bestTime, timed } from "../timing.js";

/** Times are in milliseconds. */
export interface RoundTripResult {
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

/** Times the transform that `create` makes, on random coefficients. */
export function measureRoundTrip(create: () => Transform): RoundTripResult {
  const setUp = timed(create);
  const transform = setUp.result;
  const { grid, real, spin } = transform;
  const parts = real ? 1 : 2;
  const coefficients = uniformValues(parts * grid.bandLimit ** 2).fill(0, 0, parts * spin ** 2);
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
