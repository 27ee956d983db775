import type { Points } from "@optisphere/sampling";
import type { BackendChoice } from "@optisphere/sht-core";

/** `"dense"` factorises the covariance of the points. `"iterative"` applies it by fast transforms, and never forms it. */
export type EstimateMethod = "dense" | "iterative";

/** Ways to follow and to stop a call. */
export interface EstimateWatchOptions {
  /** Told the fraction that is done. It never falls, and is 1 only at the end. Throw from it to stop the call. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
  /** Stops the call, by throwing the signal's reason. It sees an abort made before the call or from `onProgress`. */
  readonly signal?: AbortSignal | undefined;
}

/** Options of {@link estimate}. */
export interface EstimateOptions extends EstimateWatchOptions {
  /** L: the coefficients have the degrees below it. The field itself may go on above it. */
  readonly bandLimit: number;
  /** Real values and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean | undefined;
  /** How many signals the values hold, back to back. The default is 1. */
  readonly signals?: number | undefined;
  /** w for each point: its noise has the variance `noise`²/w. The default is 1, and 0 leaves a point out. */
  readonly weights?: Float64Array | undefined;
  /**
   * C_l from l = 0: the expected |a(l,m)|² of one orthonormal coefficient. It is zero past its end, which may lie above
   * the band limit. C_0 says how far the field's mean may lie from that of the values: 0 stands for the largest other
   * power, and 10,000 times that is the most. By default the spectrum is learned.
   */
  readonly spectrum?: ArrayLike<number> | undefined;
  /** The RMS noise of a value of weight 1, in the values' units. By default it is learned. */
  readonly noise?: number | undefined;
  /** Whether each signal learns its own spectrum and noise, which is the default, or all share one. */
  readonly learn?: "each" | "shared" | undefined;
  /** By default the number of points decides. */
  readonly method?: EstimateMethod | undefined;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice | undefined;
}

/** Something that the user should know before trusting an estimate. */
export interface EstimateWarning {
  /** What kind it is, for programs. */
  readonly code: "errors-disagree" | "constant" | "few-points" | "not-converged";
  /** A sentence or two for people. */
  readonly message: string;
  /** The signals that it concerns, counted from 0. */
  readonly signals: readonly number[];
}

/** The model of a signal and its errors. Errors are RMS, in the values' units. */
export interface EstimateSummary {
  /** C_l as stated or learned, from l = 0 to the last degree that the model has. */
  readonly spectrum: Float64Array;
  /** The noise of a value of weight 1, as stated or learned. */
  readonly noise: number;
  /** The predicted error over the sphere of the field that the coefficients give. What lies above the band limit counts as error. */
  readonly error: number;
  /** The predicted error of the values from `at`, which keep the degrees above the band limit: the RMS of its error bars over the sphere. */
  readonly valueError: number;
  /** How far samples that were left out lay from their estimates, and how far the model expected. Both include noise. */
  readonly crossValidation: { readonly error: number; readonly predicted: number };
}

/** What was found for one signal. */
export interface SignalEstimate extends EstimateSummary {
  /** Where the spectrum came from. A learned one is A·(l+1)^−p, and a band-limited one ends at the band limit. */
  readonly model: "stated" | "power-law" | "band-limited" | "constant";
  /** p, if the spectrum was learned. */
  readonly exponent?: number;
}

/** Options of {@link Estimate.at}. */
export interface EstimateAtOptions extends EstimateWatchOptions {
  /** `false` skips the error bars, which are most of the work, and leaves `errors` empty. */
  readonly errors?: boolean | undefined;
}

/** An estimate at some points. Signals lie back to back. */
export interface EstimatedValues {
  /** Real, or re, im pairs. */
  readonly values: Float64Array;
  /** One for each point and signal: the predicted RMS of |value − field|, without the noise of a new measurement. */
  readonly errors: Float64Array;
}

/** What {@link estimate} found. For several signals, the spectrum is their mean, and the noise and errors are their RMS. */
export interface Estimate extends EstimateSummary {
  /** (l, m) at l² + l + m, for every degree below the band limit. Signals lie back to back. */
  readonly coefficients: Float64Array;
  /** The model and errors of each signal. */
  readonly signals: readonly SignalEstimate[];
  /** The solver that ran. */
  readonly method: EstimateMethod;
  /** Empty if all is well. */
  readonly warnings: readonly EstimateWarning[];
  /** Values and error bars at any points, with the degrees above the band limit. */
  at(points: Points, options?: EstimateAtOptions): EstimatedValues;
}
