import { checkAngle, checkColatitude } from "./check-angles.js";
import { MAX_BAND_LIMIT } from "./limits.js";
import { checkOptions } from "./shared/check-options.js";
import { checkWhole } from "./shared/checks.js";
import { reducedAngle } from "./shared/numbers.js";
import { wignerRecurrence } from "./wigner-recurrence.js";

/** Options of {@link harmonic} and {@link harmonicColumn}. */
export interface HarmonicOptions {
  /** The spin weight s, an integer; 0 by default. Harmonics of degree below |s| are zero. */
  readonly spin?: number;
}

/**
 * The real numbers sY(l,m)(θ, 0) for every degree l below `bandLimit`, indexed by l, in O(bandLimit) time.
 * Entries below max(|m|, |s|) are zero. Multiply by e^{imφ} for another longitude.
 *
 * @example
 * harmonicColumn(3, 0, 0); // √((2l+1)/4π) at the north pole: 0.2820…, 0.4886…, 0.6307…
 */
export function harmonicColumn(
  bandLimit: number,
  m: number,
  theta: number,
  options: HarmonicOptions = {},
): Float64Array {
  checkOptions("a harmonic", options, { spin: "any" });
  const { spin = 0 } = options;
  checkWhole("bandLimit", bandLimit, 1, MAX_BAND_LIMIT);
  checkWhole("The order m", m, 1 - bandLimit, bandLimit - 1);
  checkWhole("spin", spin, 1 - MAX_BAND_LIMIT, MAX_BAND_LIMIT - 1);
  checkColatitude(theta);
  const column = wignerRecurrence(bandLimit, m, -spin, theta);
  const sign = spin % 2 === 0 ? 1 : -1;
  for (let l = Math.max(Math.abs(m), Math.abs(spin)); l < bandLimit; l++) {
    column[l] *= sign * Math.sqrt((2 * l + 1) / (4 * Math.PI));
  }
  return column;
}

/**
 * The spherical harmonic sY(l,m)(θ, φ) = (−1)^s √((2l+1)/4π) d^l_{m,−s}(θ) e^{imφ}: orthonormal, with the
 * Condon-Shortley phase. `theta` runs from 0 at the north pole to `Math.PI`, the south pole; `phi` is east longitude.
 * One value costs as much as {@link harmonicColumn} up to its degree.
 *
 * @example
 * const [re, im] = harmonic(1, 1, Math.PI / 2, 0); // −√(3/8π), 0
 * harmonic(12, 3, 1, 0.5, { spin: 10 }); // −0.00783…, −0.11055…
 */
export function harmonic(
  l: number,
  m: number,
  theta: number,
  phi: number,
  options: HarmonicOptions = {},
): [re: number, im: number] {
  checkWhole("The degree l", l, 0, MAX_BAND_LIMIT - 1);
  checkAngle("phi", phi);
  const value = harmonicColumn(l + 1, m, theta, options)[l];
  const angle = m * reducedAngle(phi);
  // Adding zero turns −0 into 0.
  return [value * Math.cos(angle) + 0, value * Math.sin(angle) + 0];
}
