import { checkOptions } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import type { Transform, TransformOptions } from "@optisphere/sht-core";
import { RingTransform, TRANSFORM_OPTIONS } from "@optisphere/sht-core/engine";

/** Options of {@link createSpinTransform}. */
export interface SpinTransformOptions extends Omit<TransformOptions, "real"> {
  /** A whole number s with |s| below the band limit. */
  readonly spin: number;
}

/**
 * Prepares the transforms of a spin-s field, f = Σ a(l,m) sY(l,m). Samples and coefficients are complex, as re, im
 * pairs. Coefficient (l, m) is pair l² + l + m, and those below degree |s| are zero.
 *
 * With a guard of |s| or more, and on the standard grids, `forward` is direct. With a smaller guard it is solved by
 * least squares, which is far slower and throws if it cannot converge.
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
  checkOptions("createSpinTransform", options, { spin: "any", ...TRANSFORM_OPTIONS });
  return new RingTransform(grid, options, options.spin);
}
