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
