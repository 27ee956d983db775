import { type Group, gather } from "./groups.js";
import type { FitResult } from "./types.js";

/** The most that a field's mean square over the sphere may be, as a multiple of that of its values. */
const LARGEST_RATIO = 2;

/** How the values vary about each signal's mean, which a spin field does not have. */
export interface Spread {
  /** For each signal, `parts` numbers. */
  readonly means: Float64Array;
  /** The weighted mean of |value − mean|² over the values that are there. */
  readonly meanSquare: number;
}

/** `parts` is 2 for re, im pairs. */
export function spreadOf(
  values: Float64Array,
  weights: Float64Array,
  parts: number,
  groups: Group[],
  hasMean: boolean,
): Spread {
  const means = new Float64Array(values.length / weights.length);
  let [sum, total] = [0, 0];
  for (const group of groups) {
    const present = weights.slice();
    for (const point of group.missing) present[point] = 0;
    const weight = present.reduce((all, one) => all + one, 0);
    const gathered = gather(values, parts * weights.length, parts, group);
    group.signals.forEach((signal, k) => {
      for (let part = 0; part < parts; part++) {
        const start = k * parts * weights.length + part;
        let mean = 0;
        if (hasMean)
          for (let i = 0; i < present.length; i++) mean += (present[i] / weight) * gathered[start + parts * i];
        for (let i = 0; i < present.length; i++) sum += present[i] * (gathered[start + parts * i] - mean) ** 2;
        means[parts * signal + part] = mean;
      }
      total += weight;
    });
  }
  return { means, meanSquare: sum / total };
}

/**
 * Whether a fit swings much wider than its values, and errors magnified where there are no points could be the cause.
 * Cross-validation cannot see this, as it scores a fit at the points alone.
 */
export function overshoots(
  { coefficients, condition, residual }: FitResult,
  signals: number,
  { means, meanSquare }: Spread,
): boolean {
  const [parts, length] = [means.length / signals, coefficients.length / signals];
  let sum = 0;
  for (let signal = 0; signal < signals; signal++) {
    for (let j = 0; j < length; j++) {
      const constant = j < parts ? Math.sqrt(4 * Math.PI) * means[parts * signal + j] : 0;
      sum += (coefficients[signal * length + j] - constant) ** 2;
    }
  }
  return sum / (4 * Math.PI * signals) > LARGEST_RATIO * meanSquare && (condition * residual) ** 2 > meanSquare;
}
