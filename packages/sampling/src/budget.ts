import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { checkWhole } from "@optisphere/legendre/shared";
import type { Grid } from "./grid.js";
import { sampleCount } from "./points.js";

/** By bisection, the highest band limit above `floor` whose count is within `samples`, or `floor` if there is none. */
export function highestWithin(samples: number, countAt: (bandLimit: number) => number, floor: number): number {
  // No grid of every degree has fewer than L² samples.
  let [fits, tooHigh] = [floor, Math.min(Math.floor(Math.sqrt(samples)), MAX_BAND_LIMIT) + 1];
  while (tooHigh - fits > 1) {
    const middle = (fits + tooHigh) >> 1;
    if (countAt(middle) <= samples) fits = middle;
    else tooHigh = middle;
  }
  return fits;
}

/**
 * The grid of the highest band limit that a budget of samples pays for. `gridAt` gives grids of at least L² samples,
 * and of more as L grows.
 *
 * @example
 * finestGrid(1000, gaussGrid).bandLimit; // 22
 */
export function finestGrid(samples: number, gridAt: (bandLimit: number) => Grid): Grid {
  checkWhole("The number of samples", samples, 1);
  const bandLimit = highestWithin(samples, (trial) => sampleCount(gridAt(trial)), 0);
  if (bandLimit === 0) {
    throw new RangeError(`The smallest such grid has ${sampleCount(gridAt(1))} samples, but the budget is ${samples}.`);
  }
  return gridAt(bandLimit);
}
