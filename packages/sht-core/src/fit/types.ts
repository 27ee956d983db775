import type { BackendChoice } from "../backends/backend.js";

/** `"dense"` factorises the matrix of harmonics. `"iterative"` never forms it. */
export type FitMethod = "dense" | "iterative";

/** Options of {@link createFitter}. A fit minimises Σ w·|f(point) − value|² + λ·Σ (l(l+1))²·|a(l,m)|². */
export interface FitterOptions {
  /** L: the fit has the degrees below it. */
  readonly bandLimit: number;
  /** Real values and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /** The spin weight of a complex field. The default is 0. */
  readonly spin?: number;
  /** w for each point, ideally 1/variance. The default is 1, and 0 leaves a point out. */
  readonly weights?: Float64Array;
  /** Holds the odd degrees at zero, as for a signal that is equal at opposite points. */
  readonly evenDegrees?: boolean;
  /** λ, 0 by default. The misfit is a sum, so twice the points or weights need twice the λ to smooth as much. */
  readonly regularization?: number;
  /** Leaves out values that are NaN or −1.6375e30, signal by signal, instead of refusing them. */
  readonly skipMissing?: boolean;
  /** By default the size of the problem decides. */
  readonly method?: FitMethod;
  /** The iterative method's limit for each signal. The default is 2000. */
  readonly maxIterations?: number;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
}

/** Options of one call to {@link Fitter.fit}. */
export interface FitCallOptions {
  /** How many signals the values hold, back to back. The default is 1. */
  readonly signals?: number;
  /** Told the fraction that is done. It never falls, and is 1 only at the end. Throw from it to stop the fit. */
  readonly onProgress?: (fraction: number) => void;
  /**
   * Stops the fit, by throwing the signal's reason. A fit is synchronous, so it sees an abort made before the call or
   * from `onProgress`. No timer or event can fire while it runs.
   */
  readonly signal?: AbortSignal;
}

/** Options of {@link fit}. */
export interface FitOptions extends Omit<FitterOptions, "regularization">, FitCallOptions {
  /** λ as in {@link FitterOptions}, or `"auto"` to choose one for all signals by generalised cross-validation. */
  readonly regularization?: number | "auto";
}

/** How well the points determine the coefficients. Where signals miss different values, it is the worst case. */
export interface FitDiagnosis {
  readonly method: FitMethod;
  /** The coefficients of one signal that are free. A complex one counts once. */
  readonly unknowns: number;
  /** The singular values above 1e-8 of the largest, without the penalty. Only the dense method knows it. */
  readonly rank?: number;
  /** The condition number of the weighted system, with its penalty. The iterative method estimates it from below. */
  readonly condition: number;
  /** The λ that was used. */
  readonly regularization: number;
}

/** What a fit found. */
export interface FitResult<Memory extends ArrayBufferLike = ArrayBufferLike> extends FitDiagnosis {
  /** (l, m) at l² + l + m, for every degree below the band limit. Signals lie back to back. */
  readonly coefficients: Float64Array<Memory>;
  /** The weighted RMS of fit minus value, over all signals. */
  readonly residual: number;
  /** The most that any signal took, with the iterative method. */
  readonly iterations?: number;
  /** If false, the iterations ran out and the coefficients are not the least-squares solution. */
  readonly converged: boolean;
  /** How many values were missing, over all signals. */
  readonly skipped: number;
}

/** Least squares at fixed points, prepared once. */
export interface Fitter extends FitDiagnosis {
  /** The coefficients that best fit values at the prepared points. It ignores the index that `map` gives. */
  fit(values: Float64Array, options?: FitCallOptions | number): FitResult<ArrayBuffer>;
}
