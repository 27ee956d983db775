import type { Grid } from "@optisphere/sampling";
import { createTransform } from "./transform.js";

/**
 * How much the forward transform magnifies measurement noise: the RMS over the sphere of the signal that comes from
 * white noise of unit variance in the samples. About 1 is ideal. It is exact up to 600 samples, and a seeded
 * estimate above.
 *
 * @example
 * noiseGain(optimalGrid(47)); // about 2.3
 */
export function noiseGain(grid: Grid): number {
  return createTransform(grid, { real: true }).noiseGain();
}
