import type { FitMethod } from "./types.js";

/** Above this condition number, rounding alone spoils half the digits, and a system counts as singular. */
export const CONDITION_LIMIT = 1e8;

export interface Outcome {
  /** Σ w·|fit − value|² over all signals. */
  readonly misfit: number;
  readonly iterations?: number;
  readonly converged: boolean;
}

/** A solver at one strength of the penalty. */
export interface Prepared {
  readonly condition: number;
  /** `"undecided"` means that the iterations ran out before they showed either. */
  readonly verdict: "sound" | "singular" | "undecided";
  /** Writes the full coefficients of finite signals that lie back to back. */
  solve(values: Float64Array, out: Float64Array, report: Report): Outcome;
}

/** The terms of cross-validation at a strength, summed over signals, or nothing if they are out of reach. */
export type Validation = (strength: number) => { misfit: number; freedom: number } | undefined;

export interface Solver {
  readonly method: FitMethod;
  readonly rank?: number;
  /** Preparing takes about as long as solving for this many signals. */
  readonly preparation: number;
  prepare(strength: number, report: Report): Prepared;
  validation(values: Float64Array, report: Report): Validation;
}

/** Told the fraction of some work that is done. */
export type Report = (fraction: number) => void;

export const silent: Report = () => {};

/** The report of a step that takes the work from one fraction to another. */
export function span(report: Report, from: number, to: number): Report {
  return (fraction) => report(from + (to - from) * fraction);
}

/** Passes on fractions that do not fall, and keeps 1 for the caller to announce. */
export function rising(report: Report): Report {
  let reached = 0;
  return (fraction) => {
    if (fraction > reached) reached = Math.min(fraction, 0.999);
    report(reached);
  };
}
