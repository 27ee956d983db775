import type { Grid } from "@optisphere/sampling";
import { createTransform, type Transform, type TransformOptions } from "@optisphere/sht-core";

/** Options of {@link createSpinTransform}. */
export interface SpinTransformOptions extends Omit<TransformOptions, "real"> {
  /** A whole number s with |s| below the band limit. */
  readonly spin: number;
}

/**
 * `createTransform`, with a spin that must be given. Samples and coefficients are complex, as re, im pairs.
 *
 * @example
 * const sht = createSpinTransform(optimalGrid(64, { guard: 2 }), { spin: 2 });
 * const coefficients = new Float64Array(2 * 64 ** 2);
 * coefficients[2 * (2 ** 2 + 2 + 1)] = 1;
 * const samples = sht.inverse(coefficients); // ₂Y(2,1)
 */
export function createSpinTransform(grid: Grid, options: SpinTransformOptions): Transform {
  // Otherwise a default further down could make it a scalar transform unnoticed.
  if (options?.spin === undefined) throw new TypeError("The spin is missing. Give it as an option: { spin: 2 }.");
  return createTransform(grid, options);
}
