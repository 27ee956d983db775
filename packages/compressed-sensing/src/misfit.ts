import { norm } from "@optisphere/legendre/shared";
import { type Offset, ROUNDING } from "./offset.js";
import type { LinearOperator } from "./operators/operator.js";
import { widthOf } from "./space.js";

/** Limits on ‖Ax − y‖. */
export interface MisfitLimits {
  /** The radius of the constraint. */
  readonly bound: number;
  /** The most that counts as converged, since iterates approach the bound from either side. */
  readonly allowance: number;
}

const NOISE_MARGIN = 1.01;
/** A smaller radius steadies nothing, and fills a sparse answer with tiny terms that are slow to settle. */
const FINEST_RADIUS = 1e-7;

export function misfitLimits(
  operator: LinearOperator,
  data: Float64Array,
  { rest }: Offset,
  { noise, tolerance }: { readonly noise: number; readonly tolerance: number },
): MisfitLimits {
  const rounding = ROUNDING * norm(data);
  if (noise > 0) {
    // A χ² variable of n degrees of freedom has mean n and standard deviation √(2n).
    const bound = noise * Math.sqrt((data.length + 2 * Math.sqrt(2 * data.length)) / widthOf(operator));
    return { bound, allowance: NOISE_MARGIN * bound + rounding };
  }
  // With a radius of zero the answer would hang on the last digits of samples that crowd together, as at a pole.
  // The length is that without the offset, which must not loosen the fit.
  const slack = tolerance * norm(rest);
  return { bound: tolerance < FINEST_RADIUS ? 0 : slack / 2, allowance: slack + rounding };
}
