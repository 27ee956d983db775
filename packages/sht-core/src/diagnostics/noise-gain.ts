import { checkOptions } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import { RingTransform } from "../transform/transform.js";

export interface NoiseGainOptions {
  readonly spin?: number;
}

/**
 * How much the forward transform magnifies measurement noise: the RMS over the sphere of the signal that comes from
 * white noise of unit variance in the samples. About 1 is ideal. It is exact up to 600 samples, and a seeded
 * estimate above.
 *
 * With `spin`, it is the gain of the direct transform, which shows what guard a grid needs. On a smaller guard, a spin
 * transform turns to least squares, and its own `noiseGain()` measures that.
 *
 * @example
 * noiseGain(optimalGrid(47)); // about 2.3
 */
export function noiseGain(grid: Grid, options: NoiseGainOptions = {}): number {
  checkOptions("noiseGain", options, { spin: "any" });
  const { spin = 0 } = options;
  return new RingTransform(grid, { real: spin === 0 }, spin, "direct").noiseGain();
}
