import { checkOptions, PROGRESS_OPTIONS, type ProgressOptions, withProgress } from "@optisphere/legendre/shared";
import { SingularValueDecomposition } from "ml-matrix";
import { checkGrid } from "./checks.js";
import type { Grid } from "./grid.js";
import { orderRow } from "./order-rows.js";

/** Options of {@link conditionNumbers}. */
export interface ConditionNumbersOptions extends ProgressOptions {}

const MAX_CONDITION_BAND_LIMIT = 512;

function conditionNumber(rows: Float64Array[]): number {
  if (rows.length === 0 || rows.length < rows[0].length) return Infinity;
  const { diagonal } = new SingularValueDecomposition(rows, {
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
  });
  const smallest = diagonal[diagonal.length - 1];
  return smallest > 0 ? diagonal[0] / smallest : Infinity;
}

/**
 * The condition number of the paper's matrix P_m, for m = 0 … L−1. P_m has a row for each ring of at least 2m+1
 * samples and a column for each degree from m up (each even one, on an antipodal grid). An order with too few rings
 * gets `Infinity`, and values above about 1e15 only mean "singular".
 *
 * It takes O(L⁴) time, so L is limited to 512. Errors also pass from order to order, which `noiseGain` accounts for.
 *
 * @example
 * Math.max(...conditionNumbers(optimalGrid(64, { placement: "greedy" }))); // 10.267…
 */
export function conditionNumbers(grid: Grid, options: ConditionNumbersOptions | number = {}): Float64Array {
  // `grids.map(conditionNumbers)` passes an index.
  const watch = typeof options === "number" ? {} : options;
  checkOptions("conditionNumbers", watch, PROGRESS_OPTIONS);
  checkGrid(grid);
  const { bandLimit, rings, antipodal } = grid;
  if (bandLimit > MAX_CONDITION_BAND_LIMIT) {
    throw new RangeError(
      `Condition numbers need a band limit of at most ${MAX_CONDITION_BAND_LIMIT}, but got ${bandLimit}. ` +
        "Use noiseGain to judge a larger grid.",
    );
  }
  return withProgress(watch, (report) =>
    Float64Array.from({ length: bandLimit }, (_, m) => {
      report(1 - (1 - m / bandLimit) ** 4);
      const hasNoDegrees = antipodal && m === bandLimit - 1 && m % 2 === 1;
      if (hasNoDegrees) return 1;
      const wide = rings.filter(({ count }) => count > 2 * m);
      return conditionNumber(wide.map(({ theta }) => orderRow(bandLimit, m, theta, antipodal)));
    }),
  );
}
