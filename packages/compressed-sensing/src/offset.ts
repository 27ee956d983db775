import { addTo, dot, norm } from "@optisphere/legendre/shared";
import type { LinearOperator } from "./operators/operator.js";
import type { Penalty } from "./priors/prior.js";
import { coefficientLength, widthOf } from "./space.js";

/** The constant signal that fits the data best, and the data without it. */
export interface Offset {
  readonly coefficients: Float64Array;
  readonly rest: Float64Array;
}

/** An offset this many times longer than the rest would hide it from a relative tolerance. */
const DOMINANT = 10;
/** Below this share of the data, a difference may be rounding. */
export const ROUNDING = 1e-12;

/** A spin field has no constant, so its offset is zero. */
export function offsetOf(operator: LinearOperator, data: Float64Array): Offset {
  const coefficients = new Float64Array(coefficientLength(operator));
  const rest = data.slice();
  for (let part = 0; operator.spin === 0 && part < widthOf(operator); part++) {
    const constant = operator.apply(new Float64Array(coefficients.length).fill(1, part, part + 1));
    coefficients[part] = dot(rest, constant) / (dot(constant, constant) || 1);
    addTo(rest, -coefficients[part], constant);
  }
  return { coefficients, rest };
}

/**
 * Whether to solve for the difference from the offset. Not if the penalty's K sees a constant, as that of the minimum
 * norm does: the answer then leaves the offset in every gap, and the difference is no smaller than the signal.
 */
export function hidesSignal(
  { coefficients, rest }: Offset,
  data: Float64Array,
  noise: number,
  penalty: Penalty,
): boolean {
  const [whole, spread] = [norm(data), norm(rest)];
  if (spread <= ROUNDING * whole || DOMINANT * Math.max(spread, noise * Math.sqrt(data.length)) > whole) return false;
  return !penalty.analysis || norm(penalty.analysis.apply(coefficients)) === 0;
}
