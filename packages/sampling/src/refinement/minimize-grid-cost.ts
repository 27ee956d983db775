import { checkOptions, checkWhole } from "@optisphere/legendre/shared";
import { checkGrid } from "../checks.js";
import type { Grid } from "../grid.js";
import { evaluateCost, type GridCost } from "./cost.js";
import { searchesFrom } from "./searches.js";
import { checkThetaRange, fitIntoRange } from "./theta-range.js";

/** Options of {@link minimizeGridCost}. */
export interface MinimizeGridCostOptions {
  /**
   * The least and greatest colatitude allowed, in radians. A grid that reaches outside is first squeezed into it.
   * Other orders of the rings are then tried as well, which takes three or more times as long.
   */
  readonly thetaRange?: readonly [number, number];
  /** The most steps to take. The default is 60. With 0, the result is the start, squeezed into the range. */
  readonly maxIterations?: number;
  /** Called after each step, with the steps and the lowest cost so far. The search may end before `maxIterations`. */
  readonly onProgress?: (progress: { iterations: number; maxIterations: number; value: number }) => void;
  /** Stops the search, by throwing its reason. It sees an abort made before the call or from `onProgress`. */
  readonly signal?: AbortSignal;
}

/**
 * Moves and turns a grid's rings towards a local minimum of a cost. Each ring keeps its place in the list and its
 * number of samples. The result never costs more than the start (once in range), and the search is deterministic.
 * To lower the noise gain, use `refineGrid` of `@optisphere/sht-core`.
 *
 * @example
 * const cost = (grid: Grid) => ({ value: (grid.rings[1].theta - 0.5) ** 2 });
 * minimizeGridCost(optimalGrid(4), cost).rings[1].theta; // about 0.5
 */
export function minimizeGridCost(grid: Grid, cost: GridCost, options: MinimizeGridCostOptions = {}): Grid {
  checkOptions("minimizeGridCost", options, {
    thetaRange: "any",
    maxIterations: "any",
    onProgress: "function",
    signal: "signal",
  });
  const { thetaRange = [0, Math.PI], maxIterations = 60, onProgress, signal } = options;
  signal?.throwIfAborted();
  checkGrid(grid);
  checkThetaRange(thetaRange);
  checkWhole("maxIterations", maxIterations, 0);
  const start = fitIntoRange(grid, thetaRange);
  if (maxIterations === 0) return start;
  let best = { grid: start, value: evaluateCost(cost, start).value };
  const searches = searchesFrom(start, cost, thetaRange);
  for (let iterations = 1; iterations <= maxIterations; iterations++) {
    const found = searches.flatMap((search) => search.next().value ?? []);
    if (found.length === 0) break;
    best = found.reduce((lowest, next) => (next.value < lowest.value ? next : lowest), best);
    onProgress?.({ iterations, maxIterations, value: best.value });
    signal?.throwIfAborted();
  }
  return best.grid;
}
