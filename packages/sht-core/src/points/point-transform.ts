import { checkOptions, describeValue } from "@optisphere/legendre/shared";
import { checkBandLimit, type Points } from "@optisphere/sampling";
import type { BackendChoice } from "../backends/backend.js";
import { chooseBackend } from "../backends/choose-backend.js";
import { transformCall } from "../calls/call.js";
import { checkSpin } from "../calls/spin.js";
import { checkPoints } from "./check-points.js";
import { type EngineOptions, type PointCallOptions, PointEngine } from "./point-engine.js";

export interface PointTransformOptions {
  /** Degrees run from 0 to `bandLimit` − 1. */
  readonly bandLimit: number;
  /** Real values and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /** The default is 0. Coefficients below degree |spin| are zero. At a pole, a point's longitude sets its frame. */
  readonly spin?: number;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
  /**
   * The error that a value may have, as a share of the signal's RMS over the sphere. The default is 1e-11, and a larger
   * one can be quicker. Below 1e-12 every value is a direct sum, at about L² operations for each point off a ring.
   */
  readonly accuracy?: number;
}

/** One direction of a transform at points. It is a `TransformCall` that can also be followed and stopped. */
export type PointCall = <Memory extends ArrayBufferLike = ArrayBuffer>(
  input: Float64Array,
  options?: PointCallOptions<Memory> | number,
) => Float64Array<NoInfer<Memory>>;

/** The linear map from coefficients to values at fixed points. Values are in the order of the points. */
export interface PointTransform {
  readonly bandLimit: number;
  readonly real: boolean;
  readonly spin: number;
  /** A copy of the points that it was made with. Do not change it. */
  readonly points: Points;
  /** Coefficients to values. */
  inverse: PointCall;
  /** The conjugate transpose of `inverse`, to rounding at any accuracy: values to coefficients. */
  inverseAdjoint: PointCall;
  /** Lets go of the tables and working memory, as dropping the transform does. A later call makes them again. */
  dispose(): void;
}

export const SIGNAL_OPTIONS = { real: "boolean", spin: "any", backend: "any", accuracy: "number" } as const;

/** 256 MiB, in doubles. */
const TABLE_BUDGET = 2 ** 25;

export function checkedOptions(options: PointTransformOptions, budget: number): EngineOptions {
  const { bandLimit, real = false, spin = 0, backend, accuracy = 1e-11 } = options ?? {};
  checkBandLimit(bandLimit);
  checkSpin({ bandLimit }, spin, real);
  if (!(accuracy >= 0 && accuracy < 1)) {
    throw new RangeError(
      `accuracy is a share of the signal's RMS, such as 1e-6, from 0 to below 1, but got ${describeValue(accuracy)}.`,
    );
  }
  return { bandLimit, real, spin, accuracy, backend: chooseBackend(backend), budget };
}

/**
 * Prepares evaluation at any points, and its adjoint, for repeated use. Points that lie on rings to rounding, such as
 * what a mask leaves of a grid, are found and take the fast ring transforms. Many other points take a non-uniform FFT.
 * Up to 256 MiB of tables are kept, and the rest are made again in each call.
 *
 * @example
 * const points = { theta: Float64Array.of(0.3, 2), phi: Float64Array.of(1, 4) };
 * const at = createPointTransform(points, { bandLimit: 8, real: true });
 * const coefficients = at.inverseAdjoint(Float64Array.of(1, 0)); // every harmonic at the first point
 * const values = at.inverse(coefficients); // [64/4π, …]
 */
export function createPointTransform(points: Points, options: PointTransformOptions): PointTransform {
  checkPoints(points);
  checkOptions("createPointTransform", options, { bandLimit: "any", ...SIGNAL_OPTIONS });
  const checked = checkedOptions(options, TABLE_BUDGET);
  // Tables are made later, and must not see later changes to the caller's points.
  const snapshot = { theta: new Float64Array(points.theta), phi: new Float64Array(points.phi) };
  const engine = new PointEngine(snapshot, checked);
  return {
    bandLimit: checked.bandLimit,
    real: checked.real,
    spin: checked.spin,
    points: snapshot,
    inverse: transformCall((coefficients, call) => engine.inverse(coefficients, call)),
    inverseAdjoint: transformCall((values, call) => engine.inverseAdjoint(values, call)),
    dispose: () => engine.release(),
  };
}
