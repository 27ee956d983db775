import { checkGrid, describeValue } from "../checks.js";
import type { Grid } from "../grid.js";
import type { GridCost } from "./cost.js";
import { descend } from "./descent.js";
import { RingProblem } from "./ring-problem.js";
import { checkThetaRange, fitIntoRange } from "./theta-range.js";

/** Options of {@link minimizeGridCost}. */
export interface MinimizeGridCostOptions {
  /** The least and greatest colatitude allowed, in radians. A grid that reaches outside is first squeezed into it. */
  readonly thetaRange?: readonly [number, number];
  /** The most steps to take. The default is 60. With 0, the result is the start, squeezed into the range. */
  readonly iterations?: number;
  /** Called after each step, from 1 on, with the lowest cost so far. The search may end before `iterations`. */
  readonly onProgress?: (progress: { iteration: number; iterations: number; value: number }) => void;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Rings that all start at longitude 0 are mirror symmetric, so no gradient would turn them. This breaks the tie. */
function firstTurn(k: number): number {
  return 0.2 * (((k * k * GOLDEN_RATIO) % 1) - 0.5);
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
  const problem = new RingProblem(fitIntoRange(grid, thetaRange), cost, thetaRange);
  const unmoved = problem.turned(() => 0);
  if (iterations === 0) return problem.gridAt(unmoved);
  let best = problem.evaluate(unmoved);
  let iteration = 0;
  for (const point of descend(problem, problem.evaluate(problem.turned(firstTurn)))) {
    if (point.value < best.value) best = point;
    iteration++;
    onProgress?.({ iteration, iterations, value: best.value });
    if (iteration === iterations) break;
  }
  return problem.gridAt(best.position);
}
