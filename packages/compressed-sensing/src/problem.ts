import { checkNotNegative, checkWhole, largestSize, norm } from "@optisphere/legendre/shared";
import type { BackendChoice } from "@optisphere/sht-core";
import { chooseBackend } from "@optisphere/sht-core/engine";
import { type MisfitLimits, misfitLimits } from "./misfit.js";
import { hidesSignal, offsetOf } from "./offset.js";
import { checkAdjoint } from "./operators/check-adjoint.js";
import { checkMeasurements, type LinearOperator } from "./operators/operator.js";
import type { Penalty, Prior } from "./priors/prior.js";
import { type CoefficientSpace, spaceOf } from "./space.js";

/** The state of a recovery that is under way. */
export interface RecoveryProgress {
  readonly iterations: number;
  /** ‖Ax − y‖, in the units of the measurements. */
  readonly residual: number;
  /** The largest relative residual of the optimality conditions. The run ends when it falls to `tolerance`. */
  readonly optimality: number;
  readonly tolerance: number;
}

/** The arguments of `recover` and `recoverAsync`. */
export interface RecoverOptions {
  /** A: what turns coefficients into measurements, such as `masked(sht, mask)`. */
  readonly operator: LinearOperator;
  /** What `operator.apply` would return for the true signal, plus any noise. */
  readonly measurements: Float64Array;
  /** What to prefer among the signals that fit, such as `totalVariation()`. */
  readonly prior: Prior;
  /**
   * The standard deviation σ of one measurement; for a complex one, the RMS of its modulus. With M measurements in
   * n numbers (n = M, or 2M if complex) the fit must keep ‖Ax − y‖² ≤ Mσ²(1 + 2√(2/n)): two standard deviations above
   * the mean, which Gaussian noise respects at least 95 times in 100. `residual` may pass that bound by 1%.
   * The default, 0, asks for an exact fit: `residual` within `tolerance` of the measurements' length, any offset aside.
   */
  readonly noise?: number;
  /**
   * Keeps a real signal at or above zero at the samples of the operator's grid, or else of the Gauss grid. A point
   * source rings below zero once it is band-limited, so its measurements may allow no such signal: no convergence.
   */
  readonly nonNegative?: boolean;
  /** The default is 10,000. */
  readonly maxIterations?: number;
  /**
   * How closely the optimality conditions must hold, as a relative residual. Each prior states its default.
   * An offset takes digits from the measurements, so it is never below 1e-14 of the ratio of offset to signal.
   */
  readonly tolerance?: number;
  /** For the transforms of the prior and of `nonNegative`. The default is that of the operator, which keeps its own. */
  readonly backend?: BackendChoice;
  /** Stops the run, by throwing the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called every ten iterations, and after the last. */
  readonly onProgress?: (progress: RecoveryProgress) => void;
}

/** The result of `recover`. */
export interface Recovery<Memory extends ArrayBufferLike = ArrayBufferLike> {
  /** (l, m) at l² + l + m, real or complex as the operator is. */
  readonly coefficients: Float64Array<Memory>;
  /** Whether the tolerance was met. If not, `coefficients` is only the last iterate. */
  readonly converged: boolean;
  readonly iterations: number;
  /** ‖Ax − y‖, in the units of the measurements. */
  readonly residual: number;
}

/** Checked arguments: minimise penalty(unit·(origin + x)) subject to ‖Ax − data‖ ≤ bound. */
export interface Problem extends MisfitLimits {
  readonly operator: LinearOperator;
  /** That of the operator, with the back end that was asked for. */
  readonly space: CoefficientSpace;
  readonly penalty: Penalty;
  /** The size of the largest measurement. `data` and the limits are in this unit. */
  readonly unit: number;
  /** Without what `origin` explains. */
  readonly data: Float64Array;
  /** The coefficients of a large offset, if there is one. The solver sees only the difference from it. */
  readonly origin?: Float64Array;
  /** The length of x that would explain as much as there is in `data`. Infinite without an `origin`. */
  readonly reach: number;
  readonly exact: boolean;
  readonly nonNegative: boolean;
  readonly maxIterations: number;
  readonly tolerance: number;
}

const DEFAULT_TOLERANCE = 1e-4;
/** Some tens of roundings of the offset: no residual settles below that. */
const RESOLUTION = 1e-14;
/** A prior's steps are in the unit of the measurements, and must stay well within the range of a double. */
const [LEAST_UNIT, GREATEST_UNIT] = [1e-250, 1e250];

export function problemOf(options: RecoverOptions): Problem {
  const { operator, measurements, prior, noise = 0, nonNegative = false, maxIterations = 10_000 } = options;
  checkAdjoint(operator);
  checkMeasurements(operator, measurements);
  checkNotNegative("noise", noise);
  checkWhole("maxIterations", maxIterations, 1);
  if (nonNegative && !operator.real) {
    throw new RangeError("nonNegative needs a real signal, but the operator is complex. Make it with real: true.");
  }
  if (typeof prior?.penalty !== "function") {
    throw new TypeError("prior must have the function penalty, as sparseCoefficients() and totalVariation() have.");
  }
  const { backend = operator.kernelBackend } = options;
  const space = { ...spaceOf(operator), kernelBackend: chooseBackend(backend) };
  const penalty = prior.penalty(space);
  if (typeof penalty?.prox !== "function") throw new TypeError("prior.penalty must return an object with a prox.");
  const { tolerance = penalty.tolerance ?? DEFAULT_TOLERANCE } = options;
  if (!(tolerance > 0 && tolerance < 1)) throw new RangeError(`tolerance must be between 0 and 1, got ${tolerance}.`);
  const unit = largestSize(measurements) || 1;
  if (unit < LEAST_UNIT || unit > GREATEST_UNIT) {
    throw new RangeError(
      `The largest measurement has size ${unit}, expected ${LEAST_UNIT} to ${GREATEST_UNIT}. Use another unit.`,
    );
  }
  const data = measurements.map((value) => value / unit);
  const offset = offsetOf(operator, data);
  const shared = { operator, space, penalty, unit, exact: noise === 0, nonNegative, maxIterations };
  const within = (tolerance: number): MisfitLimits & { tolerance: number } => ({
    ...misfitLimits(operator, data, offset, { noise: noise / unit, tolerance }),
    tolerance,
  });
  if (!hidesSignal(offset, data, noise / unit, penalty)) {
    return { ...shared, ...within(tolerance), data, reach: Number.POSITIVE_INFINITY };
  }
  const share = norm(offset.rest) / norm(data);
  return {
    ...shared,
    ...within(Math.max(tolerance, RESOLUTION / share)),
    data: offset.rest,
    origin: offset.coefficients,
    reach: share * norm(offset.coefficients),
  };
}
