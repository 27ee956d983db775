import { checkGrid } from "./checks.js";
import type { Grid, Points, Ring } from "./grid.js";

/** The longitude of a ring's sample j. */
export function sampleLongitude({ count, phi0 }: Ring, j: number): number {
  return phi0 + (2 * Math.PI * j) / count;
}

/**
 * The number of samples on a grid.
 *
 * @example
 * sampleCount(optimalGrid(16)); // 256
 */
export function sampleCount(grid: Grid): number {
  checkGrid(grid);
  return grid.rings.reduce((total, { count }) => total + count, 0);
}

/**
 * The position of every sample, in the order that the transforms use: ring by ring, eastward from `phi0`.
 *
 * @example
 * const { theta, phi } = gridPoints(optimalGrid(16));
 * const samples = theta.map((colatitude, i) => Math.sin(colatitude) * Math.cos(phi[i]));
 */
export function gridPoints(grid: Grid): Points {
  const theta = new Float64Array(sampleCount(grid));
  const phi = new Float64Array(theta.length);
  let start = 0;
  for (const ring of grid.rings) {
    theta.fill(ring.theta, start, start + ring.count);
    for (let j = 0; j < ring.count; j++) phi[start + j] = sampleLongitude(ring, j);
    start += ring.count;
  }
  return { theta, phi };
}
