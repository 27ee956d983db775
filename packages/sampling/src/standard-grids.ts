import { gaussLegendre } from "@optisphere/legendre";
import { checkBandLimit } from "./checks.js";
import { equiangularColatitudes } from "./colatitudes.js";
import type { Grid } from "./grid.js";

function equalRings(bandLimit: number, colatitudes: Float64Array, count: number): Grid {
  return { bandLimit, rings: Array.from(colatitudes, (theta) => ({ theta, count, phi0: 0 })) };
}

/**
 * The Gauss-Legendre grid: L rings of 2L−1 samples, from north to south, at the roots of P_L(cos θ).
 *
 * @example
 * sampleCount(gaussGrid(64)); // 8128
 */
export function gaussGrid(bandLimit: number): Grid {
  checkBandLimit(bandLimit);
  return equalRings(bandLimit, gaussLegendre(bandLimit).theta, 2 * bandLimit - 1);
}

/**
 * The grid of McEwen and Wiaux (2011): L rings of 2L−1 samples at θ = π(2t+1)/(2L−1), from north to south.
 * The last ring is the south pole, 2L−1 times over.
 *
 * @example
 * sampleCount(mcEwenWiauxGrid(64)); // 8128
 */
export function mcEwenWiauxGrid(bandLimit: number): Grid {
  checkBandLimit(bandLimit);
  return equalRings(bandLimit, equiangularColatitudes(bandLimit), 2 * bandLimit - 1);
}

/**
 * The grid of Driscoll and Healy (1994): 2L rings of 2L samples at θ = πj/2L, from north to south.
 * The first ring is the north pole, 2L times over.
 *
 * @example
 * sampleCount(driscollHealyGrid(64)); // 16384
 */
export function driscollHealyGrid(bandLimit: number): Grid {
  checkBandLimit(bandLimit);
  const size = 2 * bandLimit;
  const colatitudes = Float64Array.from({ length: size }, (_, j) => Math.PI * (j / size));
  return equalRings(bandLimit, colatitudes, size);
}
