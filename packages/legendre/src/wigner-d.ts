import { checkAngle } from "./check-angles.js";
import { MAX_BAND_LIMIT } from "./limits.js";
import { checkWhole } from "./shared/checks.js";
import { wignerRecurrence } from "./wigner-recurrence.js";

/**
 * Wigner's small d^l_{mn}(β) for every degree l below `bandLimit`, indexed by l, in O(bandLimit) time.
 * Entries below max(|m|, |n|) are zero. `beta` is any angle in radians.
 *
 * @example
 * wignerDColumn(3, 0, 0, Math.PI / 3); // the Legendre polynomials at 1/2: 1, 0.5, −0.125
 */
export function wignerDColumn(bandLimit: number, m: number, n: number, beta: number): Float64Array {
  checkWhole("bandLimit", bandLimit, 1, MAX_BAND_LIMIT);
  checkWhole("The order m", m, 1 - bandLimit, bandLimit - 1);
  checkWhole("The order n", n, 1 - bandLimit, bandLimit - 1);
  checkAngle("beta", beta);
  return wignerRecurrence(bandLimit, m, n, beta);
}

/**
 * Wigner's small d^l_{mn}(β), for integers with |m|, |n| ≤ l. The sign is that of d¹₁₀ = −sin β / √2.
 * One value costs as much as {@link wignerDColumn} up to its degree.
 *
 * @example
 * wignerD(1, 1, 0, Math.PI / 2); // −0.7071…
 */
export function wignerD(l: number, m: number, n: number, beta: number): number {
  checkWhole("The degree l", l, 0, MAX_BAND_LIMIT - 1);
  return wignerDColumn(l + 1, m, n, beta)[l];
}
