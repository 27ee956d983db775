import { dot } from "@optisphere/legendre/shared";
import { type Group, gather } from "./groups.js";
import type { FitResult } from "./types.js";

/** The most that a field's mean square over the sphere may be, as a multiple of that of its values. */
const LARGEST_RATIO = 2;

/** The weighted mean of |value|² over the values that are there. `parts` is 2 for re, im pairs. */
export function meanSquare(values: Float64Array, weights: Float64Array, parts: number, groups: Group[]): number {
  let [sum, total] = [0, 0];
  for (const group of groups) {
    const present = weights.slice();
    for (const point of group.missing) present[point] = 0;
    gather(values, parts * weights.length, parts, group).forEach((value, i) => {
      const weight = present[Math.floor(i / parts) % weights.length];
      sum += weight * value * value;
      total += weight / parts;
    });
  }
  return sum / total;
}

/**
 * Whether a fit is much larger than its values, and errors magnified where there are no points could be the cause.
 * Cross-validation cannot see this, as it scores a fit at the points alone.
 */
export function overshoots(
  { coefficients, condition, residual }: FitResult,
  signals: number,
  ofValues: number,
): boolean {
  const ofField = dot(coefficients, coefficients) / (4 * Math.PI * signals);
  return ofField > LARGEST_RATIO * ofValues && (condition * residual) ** 2 > ofValues;
}
