import { checkOptions } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { withoutIndex } from "../calls/call.js";
import { Fitting } from "./fitting.js";
import type { FitOptions, FitResult, Fitter, FitterOptions } from "./types.js";

/** A fitter is made to be used again, which favours a factorisation. */
const FITTER_SIGNALS = 100;

const FITTER_OPTIONS = {
  bandLimit: "any",
  real: "boolean",
  spin: "any",
  weights: "any",
  evenDegrees: "boolean",
  regularization: "any",
  skipMissing: "boolean",
  method: "any",
  maxIterations: "any",
  backend: "any",
} as const;
const CALL_OPTIONS = { signals: "any", onProgress: "function", signal: "signal" } as const;

/**
 * The coefficients that fit values at any points best, by weighted and optionally regularised least squares.
 * Check `converged` and `condition` in the result.
 *
 * @throws {@link UnderdeterminedError} if the points do not determine the coefficients.
 * @example
 * const points = gridPoints(gaussGrid(8));
 * const { coefficients, residual } = fit(points, points.theta.map(Math.cos), { bandLimit: 2, real: true });
 * // coefficients: [0, 0, √(4π/3), 0]
 */
export function fit(points: Points, values: Float64Array, options: FitOptions): FitResult<ArrayBuffer> {
  checkOptions("fit", options, { ...FITTER_OPTIONS, ...CALL_OPTIONS });
  return new Fitting(points, options).fit(values, options);
}

/**
 * Prepares {@link fit} for signals that come in slices, so that all share one factorisation.
 *
 * @throws {@link UnderdeterminedError} if the points do not determine the coefficients.
 * @example
 * const fitter = createFitter(directions, { bandLimit: 9, real: true, evenDegrees: true, regularization: 0.006 });
 * for (const slice of slices) save(fitter.fit(slice, { signals: voxelsPerSlice }).coefficients);
 */
export function createFitter(points: Points, options: FitterOptions): Fitter {
  checkOptions("createFitter", options, FITTER_OPTIONS);
  const fitting = new Fitting(points, options, FITTER_SIGNALS);
  const { regularization = 0 } = options;
  if (typeof regularization !== "number") {
    throw new RangeError(
      'createFitter needs a number for regularization, got "auto", which would differ from slice to slice. ' +
        'Call fit with "auto" on typical signals, and pass on the regularization that it reports.',
    );
  }
  return {
    ...fitting.diagnose(regularization),
    fit(values, given): FitResult<ArrayBuffer> {
      const call = withoutIndex(given);
      checkOptions("fitter.fit", call, CALL_OPTIONS);
      return fitting.fit(values, call);
    },
  };
}
