import { greatestCommonDivisor } from "@optisphere/legendre/shared";
import { checkGrid } from "./checks.js";
import { isPole } from "./colatitudes.js";
import { type Grid, oppositeRing, type Ring } from "./grid.js";

/** Points this close, in radians, differ by rounding only. */
const SAME_POINT = 1e-13;

/** The haversine formula. */
function distance(a: Ring, b: Ring, longitudeGap: number): number {
  const across = Math.sqrt(Math.sin(a.theta) * Math.sin(b.theta)) * Math.sin(longitudeGap / 2);
  return 2 * Math.asin(Math.min(1, Math.hypot(Math.sin((a.theta - b.theta) / 2), across)));
}

/** The least distance between distinct points, one from each ring. The rings may be the same. */
function ringSpacing(a: Ring, b: Ring): number {
  // Differences in longitude are that of the first samples plus every multiple of 2π / lcm(counts).
  const step = (2 * Math.PI * greatestCommonDivisor(a.count, b.count)) / (a.count * b.count);
  const offset = a.phi0 - b.phi0;
  const nearest = Math.abs(offset - step * Math.round(offset / step));
  const gaps = isPole(a.theta) || isPole(b.theta) ? [0] : [nearest, step - nearest];
  return Math.min(...gaps.map((gap) => distance(a, b, gap)).filter((angle) => angle > SAME_POINT));
}

/**
 * The angle between the two closest distinct points of a grid, in radians, or `Infinity` if it has only one point.
 * Samples that coincide, as on a pole, are one point. On an antipodal grid each sample stands for its opposite too.
 *
 * @example
 * const degrees = (smallestSpacing(optimalGrid(16)) * 180) / Math.PI;
 */
export function smallestSpacing(grid: Grid): number {
  checkGrid(grid);
  const rings = [...grid.rings, ...(grid.antipodal ? grid.rings.map(oppositeRing) : [])].sort(
    (a, b) => a.theta - b.theta,
  );
  let smallest = Infinity;
  for (let i = 0; i < rings.length; i++) {
    for (let j = i; j < rings.length && rings[j].theta - rings[i].theta < smallest; j++) {
      smallest = Math.min(smallest, ringSpacing(rings[i], rings[j]));
    }
  }
  return smallest;
}
