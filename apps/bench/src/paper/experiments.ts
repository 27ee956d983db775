import type { Grid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { uniformValues } from "../signals.js";

/** The paper's experiments: 1 starts from coefficients and 2 from samples. */
export type Experiment = 1 | 2;

/** Averages over the signals. */
export interface RoundTripErrors {
  readonly max: number;
  readonly mean: number;
  /** The modulus of the error in each coefficient or sample. */
  readonly each: Float64Array;
}

/** Round trips of complex signals whose parts are uniform in [−1, 1). Experiment 2 needs a grid of L² samples. */
export function roundTripErrors(grid: Grid, experiment: Experiment, signals: number): RoundTripErrors {
  const transform = createTransform(grid, { allowIllConditioned: true });
  const each = new Float64Array(grid.bandLimit ** 2);
  let max = 0;
  for (let seed = 1; seed <= signals; seed++) {
    const start = uniformValues(2 * each.length, seed);
    const end =
      experiment === 1 ? transform.forward(transform.inverse(start)) : transform.inverse(transform.forward(start));
    let largest = 0;
    for (let i = 0; i < each.length; i++) {
      const error = Math.hypot(end[2 * i] - start[2 * i], end[2 * i + 1] - start[2 * i + 1]);
      each[i] += error / signals;
      largest = Math.max(largest, error);
    }
    max += largest / signals;
  }
  return { max, mean: each.reduce((sum, error) => sum + error) / each.length, each };
}
