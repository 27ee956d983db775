import { type Grid, type Measure, optimalGrid, type PlacementName } from "@optisphere/sampling";

export const PLACEMENTS = ["simple", "greedy", "elimination"] as const;
export const MEASURES = ["uniform", "sin", "tan"] as const;

/** The largest band limit at which the greedy placement fits the time of a run. */
export const GREEDY_LIMIT = 128;

const made = new Map<string, Grid>();

/** A grid of L² samples. Several parts need the greedy ones, which are slow to place, so each is made once. */
export function paperGrid(bandLimit: number, placement: PlacementName, measure: Measure = "uniform"): Grid {
  const key = `${bandLimit} ${placement} ${measure}`;
  const grid = made.get(key) ?? optimalGrid(bandLimit, { placement, measure });
  made.set(key, grid);
  return grid;
}

/** The default grid with a guard of L/128, rounded up. */
export function guardedGrid(bandLimit: number): Grid {
  return optimalGrid(bandLimit, { guard: Math.ceil(bandLimit / 128) });
}
