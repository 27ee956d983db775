import { addTo, dot, norm } from "@optisphere/legendre/shared";
import type { LinearOperator } from "./operators/operator.js";
import { coefficientLength, widthOf } from "./space.js";

/** Limits on ‖Ax − y‖. */
export interface MisfitLimits {
  /** The radius of the constraint. */
  readonly bound: number;
  /** The most that counts as converged, since iterates approach the bound from either side. */
  readonly allowance: number;
}

/** Below this share of the data, a misfit may be rounding. */
const ROUNDING = 1e-12;
const NOISE_MARGIN = 1.01;
/** A smaller radius steadies nothing, and fills a sparse answer with tiny terms that are slow to settle. */
const FINEST_RADIUS = 1e-7;

/** The length of the data without what a constant explains, so that an offset does not loosen the fit. */
function spread(operator: LinearOperator, data: Float64Array): number {
  const rest = data.slice();
  for (let part = 0; operator.spin === 0 && part < widthOf(operator); part++) {
    const constant = operator.apply(new Float64Array(coefficientLength(operator)).fill(1, part, part + 1));
    addTo(rest, -dot(rest, constant) / (dot(constant, constant) || 1), constant);
  }
  return norm(rest);
}

export function misfitLimits(
  operator: LinearOperator,
  data: Float64Array,
  { noise, tolerance }: { readonly noise: number; readonly tolerance: number },
): MisfitLimits {
  const rounding = ROUNDING * norm(data);
  if (noise > 0) {
    // A χ² variable of n degrees of freedom has mean n and standard deviation √(2n).
    const bound = noise * Math.sqrt((data.length + 2 * Math.sqrt(2 * data.length)) / widthOf(operator));
    return { bound, allowance: NOISE_MARGIN * bound + rounding };
  }
  // With a radius of zero the answer would hang on the last digits of samples that crowd together, as at a pole.
  const allowance = tolerance * spread(operator, data) + rounding;
  return { bound: tolerance < FINEST_RADIUS ? 0 : allowance / 2, allowance };
}
