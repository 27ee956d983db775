import { type Group, gather, groupByMissing } from "./groups.js";
import type { FitOptions, FitResult } from "./types.js";

/** The most that a field's mean square over the sphere may be, as a multiple of that of its values. */
const LARGEST_RATIO = 2;
/** A spread below this share of the mean may be rounding, magnified by a condition number up to 1e8. */
const ROUNDING = 1e-7;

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

/** The mean square over the sphere of a fit about its values' means. */
function meanSquareOf({ coefficients }: FitResult, signals: number, { means }: Spread): number {
  const [parts, length] = [means.length / signals, coefficients.length / signals];
  let sum = 0;
  for (let signal = 0; signal < signals; signal++) {
    for (let j = 0; j < length; j++) {
      const constant = j < parts ? Math.sqrt(4 * Math.PI) * means[parts * signal + j] : 0;
      sum += (coefficients[signal * length + j] - constant) ** 2;
    }
  }
  return sum / (4 * Math.PI * signals);
}

/**
 * Whether a fit swings much wider than its values, and errors magnified where there are no points could be the cause.
 * Cross-validation cannot see this, as it scores a fit at the points alone.
 */
export function overshoots(result: FitResult, signals: number, spread: Spread): boolean {
  const isWide = meanSquareOf(result, signals, spread) > LARGEST_RATIO * spread.meanSquare;
  return isWide && (result.condition * result.residual) ** 2 > spread.meanSquare;
}

/**
 * For a fit that overshoots, its RMS over the sphere as a multiple of that of its values, both about the values' mean.
 * With no value to spare the residual says nothing of the errors, so a wide swing is enough.
 */
export function overshootOf(
  result: FitResult,
  values: Float64Array,
  { real, spin = 0, signals = 1, weights }: Pick<FitOptions, "real" | "spin" | "signals" | "weights">,
): number | undefined {
  const parts = real ? 1 : 2;
  const shares = weights ?? new Float64Array(values.length / (parts * signals)).fill(1);
  const groups = groupByMissing(values, parts * shares.length, parts, true);
  const spread = spreadOf(values, shares, parts, groups, spin === 0);
  const largestMean = spread.means.reduce((largest, mean) => Math.max(largest, Math.abs(mean)), 0);
  if (!(Math.sqrt(spread.meanSquare) > ROUNDING * largestMean)) return undefined;
  const ratio = meanSquareOf(result, signals, spread) / spread.meanSquare;
  const used = shares.filter((share) => share > 0).length - result.skipped / signals;
  const isSuspect = used > result.unknowns ? overshoots(result, signals, spread) : ratio > LARGEST_RATIO;
  return isSuspect ? Math.sqrt(ratio) : undefined;
}
