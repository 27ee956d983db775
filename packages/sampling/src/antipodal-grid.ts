import { checkBandLimit } from "./checks.js";
import type { Grid } from "./grid.js";
import { antipodalEliminationOrder } from "./placements/elimination.js";

/**
 * The grid for signals that are equal at opposite points, as in diffusion MRI: L(L+1)/2 directions, one for each
 * coefficient of even degree. Its rings of 1, 5, 9, …, 2L−1 samples lie in the northern hemisphere, at θ = πt/L.
 * L must be odd, as it is the highest degree plus one.
 *
 * @example
 * const grid = antipodalGrid(9); // 45 directions, for degrees 0, 2, …, 8
 */
export function antipodalGrid(bandLimit: number): Grid {
  checkBandLimit(bandLimit);
  if (bandLimit % 2 === 0) {
    throw new RangeError(
      `An antipodal grid needs an odd band limit (the highest even degree plus one), but got ${bandLimit}. ` +
        `Use ${bandLimit - 1} for degrees up to ${bandLimit - 2}, or ${bandLimit + 1} for degrees up to ${bandLimit}.`,
    );
  }
  const colatitudes = Float64Array.from({ length: (bandLimit + 1) / 2 }, (_, t) => (Math.PI * t) / bandLimit);
  const rings = antipodalEliminationOrder(colatitudes).map((t, j) => ({
    theta: colatitudes[t],
    count: 4 * j + 1,
    phi0: 0,
  }));
  return { bandLimit, rings, antipodal: true };
}
