import {
  checkFloat64Array,
  checkOptions,
  checkWhole,
  PROGRESS_OPTIONS,
  type ProgressOptions,
} from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { checkPoints } from "./check-points.js";
import { PointEngine } from "./point-engine.js";
import { checkedOptions, type PointTransformOptions, SIGNAL_OPTIONS } from "./point-transform.js";

export interface EvaluateOptions extends Omit<PointTransformOptions, "bandLimit">, ProgressOptions {
  /** How many signals the coefficients hold, back to back. Their values come back to back too. The default is 1. */
  readonly signals?: number;
}

function bandLimitOf(coefficients: Float64Array, { real = false, spin = 0, signals = 1 }: EvaluateOptions): number {
  checkFloat64Array("coefficients", coefficients);
  checkWhole("signals", signals, 1);
  const fitting = (width: number): number => {
    const root = Math.sqrt(coefficients.length / (signals * width));
    return Number.isInteger(root) ? root : 0;
  };
  const bandLimit = fitting(real ? 1 : 2);
  if (bandLimit > 0) return bandLimit;
  let hint = "";
  if (real && fitting(2)) hint = " For complex coefficients, leave real out.";
  if (!real && spin === 0 && fitting(1)) hint = " For real data, set real: true.";
  throw new RangeError(
    `coefficients has length ${coefficients.length}, expected ${signals === 1 ? "" : `${signals} signals of `}` +
      `${real ? "L² real values" : "2·L² values, as re, im pairs,"} for a band limit L.${hint}`,
  );
}

/**
 * The values of a signal at any points, poles included, in the order of the points. The band limit follows from the
 * number of coefficients. Points on rings take the ring transforms, and many others a non-uniform FFT.
 * To use the same points again and again, see `createPointTransform`.
 *
 * @example
 * const poles = { theta: Float64Array.of(0, Math.PI), phi: Float64Array.of(0, 0) };
 * evaluate(Float64Array.of(0, 0, 1, 0), poles, { real: true }); // Y(1, 0): [√(3/4π), −√(3/4π)]
 */
export function evaluate(
  coefficients: Float64Array,
  points: Points,
  options: EvaluateOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("evaluate", options, { ...SIGNAL_OPTIONS, ...PROGRESS_OPTIONS, signals: "number" });
  const bandLimit = bandLimitOf(coefficients, options);
  checkPoints(points);
  const engine = new PointEngine(points, checkedOptions({ ...options, bandLimit }, 0));
  const { signals, onProgress, signal } = options;
  const values = engine.inverse(coefficients, { signals, onProgress, signal }) as Float64Array<ArrayBuffer>;
  engine.release();
  return values;
}
