import { checkOptions } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { type BackendChoice, createPointTransform } from "@optisphere/sht-core";
import { chooseBackend } from "@optisphere/sht-core/engine";
import { type CoefficientSpace, widthOf } from "../space.js";
import { defineOperator, type LinearOperator } from "./operator.js";

/** The signal that {@link scattered} measures. */
export interface ScatteredOptions {
  readonly bandLimit: number;
  /** Real values and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /** The default is 0. */
  readonly spin?: number;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
}

/**
 * Measures the signal at any points. On a grid, `sampled` is faster.
 *
 * @example
 * const operator = scattered({ theta, phi }, { bandLimit: 24, real: true });
 */
export function scattered(points: Points, options: ScatteredOptions): LinearOperator {
  checkOptions("scattered", options, { bandLimit: "any", real: "boolean", spin: "any", backend: "any" });
  const { bandLimit, real = false, spin = 0 } = options;
  const backend = chooseBackend(options.backend);
  const space: CoefficientSpace = { bandLimit, real, spin, kernelBackend: backend };
  const transform = createPointTransform(points, { bandLimit, real, spin, backend });
  if (points.theta.length === 0) throw new RangeError("points must hold at least one point, but there is none.");
  return defineOperator(space, {
    outputLength: widthOf(space) * points.theta.length,
    apply: (coefficients) => transform.inverse(coefficients),
    adjoint: (measurements) => transform.inverseAdjoint(measurements),
  });
}
