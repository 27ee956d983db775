import {
  type Prior,
  recover,
  sampled,
  scattered,
  smoothness,
  sparseCoefficients,
  sparseValues,
  totalVariation,
} from "@optisphere/compressed-sensing";
import { sampleCount } from "@optisphere/sampling";
import { createTransform, fit, UnderdeterminedError } from "@optisphere/sht-core";
import { LIMITS } from "../limits.js";
import type { OnProgress, PriorName, Solution } from "../protocol.js";
import { type Measurements, unknownsOf } from "./measurements.js";

export interface SolveOptions {
  readonly prior: PriorName;
  /** The standard deviation of a value. */
  readonly noise: number;
  readonly onProgress: OnProgress;
}

const PRIORS: Record<PriorName, () => Prior> = {
  sparse: sparseCoefficients,
  "total-variation": totalVariation,
  smoothness,
  "sparse-values": sparseValues,
};
/** Above this condition number a plain fit swings wildly where there are no points. */
const WORST_CONDITION = 1e3;

function leastSquares({ bandLimit, points, values, on }: Measurements, { onProgress }: SolveOptions): Solution {
  const attempt = (regularization: 0 | "auto", stage: string): ReturnType<typeof fit> =>
    fit(points, values, {
      bandLimit,
      real: true,
      evenDegrees: on?.grid.antipodal,
      regularization,
      onProgress: (fraction) => onProgress({ stage, fraction }),
    });
  try {
    const { coefficients, converged, condition } = attempt(0, "Fitting");
    if (condition <= WORST_CONDITION) return { method: "least-squares", coefficients, converged };
  } catch (error) {
    if (!(error instanceof UnderdeterminedError)) throw error;
  }
  const { coefficients, converged } = attempt("auto", "Fitting with smoothing");
  return { method: "regularized", coefficients, converged };
}

function recovery({ bandLimit, points, values, on }: Measurements, options: SolveOptions): Solution {
  let fraction = 0;
  const { coefficients, converged, iterations } = recover({
    operator: on
      ? sampled(createTransform(on.grid, { real: true }), on.indices)
      : scattered(points, { bandLimit, real: true }),
    measurements: values,
    prior: PRIORS[options.prior](),
    noise: options.noise,
    maxIterations: LIMITS.iterations,
    onProgress({ iterations: done, optimality, tolerance }): void {
      // The run ends when it has gained all its digits or spent all its iterations.
      const digits = Math.log(optimality) / Math.log(tolerance) || 0;
      fraction = Math.min(1, Math.max(fraction, digits, done / LIMITS.iterations));
      options.onProgress({ stage: `Recovering, iteration ${done}`, fraction });
    },
  });
  return { method: "recovery", coefficients, converged, iterations };
}

/** A whole grid is transformed, enough other samples are fitted, and too few are recovered with the prior. */
export function solve(measurements: Measurements, options: SolveOptions): Solution {
  const { values, on } = measurements;
  if (on && values.length === sampleCount(on.grid)) {
    const samples = new Float64Array(values.length);
    for (let row = 0; row < values.length; row++) samples[on.indices[row]] = values[row];
    const coefficients = createTransform(on.grid, { real: true }).forward(samples);
    return { method: "transform", coefficients, converged: true };
  }
  return (values.length < unknownsOf(measurements) ? recovery : leastSquares)(measurements, options);
}
