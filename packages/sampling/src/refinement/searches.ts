import type { Grid } from "../grid.js";
import { evaluateCost, type GridCost } from "./cost.js";
import { descend } from "./descent.js";
import { exchangeRings } from "./exchange.js";
import { RingProblem } from "./ring-problem.js";
import type { ThetaRange } from "./theta-range.js";

/** Yields a grid and its cost after each step. */
export type Search = Generator<{ grid: Grid; value: number }, void>;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Rings that all start at longitude 0 are mirror symmetric, so no gradient would turn them. This breaks the tie. */
function firstTurn(k: number): number {
  return 0.2 * (((k * k * GOLDEN_RATIO) % 1) - 0.5);
}

function* descendFrom(start: Grid, cost: GridCost, range: ThetaRange): Search {
  const problem = new RingProblem(start, cost, range);
  for (const { position, value } of descend(problem, problem.evaluate(problem.turned(firstTurn)))) {
    yield { grid: problem.gridAt(position), value };
  }
}

function* exchangeThenDescend(start: Grid, cost: GridCost, range: ThetaRange): Search {
  const costOf = (grid: Grid): number => evaluateCost(cost, grid).value;
  let grid = start;
  for (grid of exchangeRings(start, costOf)) yield { grid, value: costOf(grid) };
  if (grid !== start) yield* descendFrom(grid, cost, range);
}

function upsideDown(grid: Grid, [least, greatest]: ThetaRange): Grid {
  const rings = grid.rings.map((ring) => ({ ...ring, theta: least + (greatest - ring.theta) }));
  return { ...grid, rings };
}

/** A placement made for the whole sphere seldom suits a part of it, so there two other ring orders are tried too. */
export function searchesFrom(start: Grid, cost: GridCost, range: ThetaRange): Search[] {
  const plain = descendFrom(start, cost, range);
  if (range[0] === 0 && range[1] === Math.PI) return [plain];
  return [plain, descendFrom(upsideDown(start, range), cost, range), exchangeThenDescend(start, cost, range)];
}
