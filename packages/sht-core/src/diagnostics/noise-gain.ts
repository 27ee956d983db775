import { checkOptions, PROGRESS_OPTIONS, type ProgressOptions } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import type { BackendChoice } from "../backends/backend.js";
import { RingTransform } from "../transform/transform.js";

/** Options of {@link noiseGain}. */
export interface NoiseGainOptions extends ProgressOptions {
  /** The default is 0. */
  readonly spin?: number;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
}

/**
 * How much the forward transform magnifies measurement noise: the RMS over the sphere of the signal that comes from
 * white noise of unit variance in the samples. About 1 is ideal. It is exact up to 600 samples (300 with spin),
 * and a seeded estimate above.
 *
 * With `spin`, it is the gain of the direct transform, which shows what guard a grid needs. On a smaller guard, a spin
 * transform turns to least squares, and its own `noiseGain()` measures that.
 *
 * @example
 * noiseGain(optimalGrid(47)); // about 2.3
 */
export function noiseGain(grid: Grid, options: NoiseGainOptions = {}): number {
  checkOptions("noiseGain", options, { spin: "any", backend: "any", ...PROGRESS_OPTIONS });
  const { spin = 0, backend, onProgress, signal } = options;
  return new RingTransform(grid, { real: spin === 0, spin, backend }, "direct").noiseGain({ onProgress, signal });
}
