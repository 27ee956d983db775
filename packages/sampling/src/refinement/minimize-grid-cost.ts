import { checkGrid, describeValue } from "../checks.js";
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
  readonly iterations?: number;
  /** Called after each step, from 1 on, with the lowest cost so far. The search may end before `iterations`. */
  readonly onProgress?: (progress: { iteration: number; iterations: number; value: number }) => void;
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
  const { thetaRange = [0, Math.PI], iterations = 60, onProgress } = options;
  checkGrid(grid);
  checkThetaRange(thetaRange);
  if (!Number.isSafeInteger(iterations) || iterations < 0) {
    throw new RangeError(`iterations must be a whole number, 0 or more, but got ${describeValue(iterations)}.`);
  }
  const start = fitIntoRange(grid, thetaRange);
  if (iterations === 0) return start;
  let best = { grid: start, value: evaluateCost(cost, start).value };
  const searches = searchesFrom(start, cost, thetaRange);
  for (let iteration = 1; iteration <= iterations; iteration++) {
    const found = searches.flatMap((search) => search.next().value ?? []);
    if (found.length === 0) break;
    best = found.reduce((lowest, next) => (next.value < lowest.value ? next : lowest), best);
    onProgress?.({ iteration, iterations, value: best.value });
  }
  return best.grid;
}
