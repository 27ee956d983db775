import { checkOptions } from "@optisphere/legendre/shared";
import { checkBandLimit, type Points } from "@optisphere/sampling";
import type { BackendChoice } from "../backends/backend.js";
import { chooseBackend } from "../backends/choose-backend.js";
import { type TransformCall, transformCall } from "../calls/call.js";
import { checkSpin } from "../calls/spin.js";
import { checkPoints } from "./check-points.js";
import type { HeapOptions } from "./chunk-heap.js";
import { PointEngine } from "./point-engine.js";

export interface PointTransformOptions {
  /** Degrees run from 0 to `bandLimit` − 1. */
  readonly bandLimit: number;
  /** Real values and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /** The default is 0. Coefficients below degree |spin| are zero. At a pole, a point's longitude sets its frame. */
  readonly spin?: number;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
}

/** The linear map from coefficients to values at fixed points. Values are in the order of the points. */
export interface PointTransform {
  readonly bandLimit: number;
  readonly real: boolean;
  readonly spin: number;
  /** A copy of the points that it was made with. Do not change it. */
  readonly points: Points;
  /** Coefficients to values. */
  inverse: TransformCall;
  /** The conjugate transpose of `inverse`: values to coefficients. */
  inverseAdjoint: TransformCall;
  /** Lets go of the tables and working memory, as dropping the transform does. A later call makes them again. */
  dispose(): void;
}

export const SIGNAL_OPTIONS = { real: "boolean", spin: "any", backend: "any" } as const;

/** 256 MiB, in doubles. */
const TABLE_BUDGET = 2 ** 25;

export function checkedOptions(options: PointTransformOptions, budget: number): HeapOptions {
  const { bandLimit, real = false, spin = 0, backend } = options ?? {};
  checkBandLimit(bandLimit);
  checkSpin({ bandLimit }, spin, real);
  return { bandLimit, real, spin, backend: chooseBackend(backend), budget };
}

/**
 * Prepares evaluation at any points, and its adjoint, for repeated use. Points that lie on rings to rounding, such as
 * what a mask leaves of a grid, are found and take the fast ring transforms. Any other point costs about L² operations.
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
  const snapshot = { theta: Float64Array.from(points.theta), phi: Float64Array.from(points.phi) };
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
