import { describeValue } from "@optisphere/legendre/shared";
import type { Grid } from "../grid.js";

/** A cost's derivatives, per radian, by each ring's `theta` and `phi0`. */
export interface GridGradient {
  readonly theta: ArrayLike<number>;
  readonly phi0: ArrayLike<number>;
}

/**
 * What to make small. A value of `Infinity` rules a grid out. `gradient` is called only for the grids that the search
 * moves to; without it, each step costs two more calls per ring, for finite differences.
 */
export type GridCost = (grid: Grid) => { readonly value: number; readonly gradient?: () => GridGradient };

/** Calls a cost, and checks its value. */
export function evaluateCost(cost: GridCost, grid: Grid): ReturnType<GridCost> {
  const result = cost(grid);
  if (typeof result?.value === "number" && !Number.isNaN(result.value)) return result;
  throw new TypeError(
    `A cost must return { value } with a number, but the value was ${describeValue(result?.value)}. ` +
      "To rule a grid out, give it Infinity.",
  );
}
