import { checkOptions } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { type BackendChoice, createPointTransform } from "@optisphere/sht-core";
import { chooseBackend } from "@optisphere/sht-core/engine";
import { type CoefficientSpace, widthOf } from "../space.js";
import { defineOperator, type LinearOperator } from "./operator.js";

const Y00 = 1 / Math.sqrt(4 * Math.PI);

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
  const width = widthOf(space);
  // The transform errs by a share of the whole signal, so the constant, which may dwarf the rest, goes round it.
  const constantParts = spin === 0 ? width : 0;
  return defineOperator(space, {
    outputLength: width * points.theta.length,
    apply(coefficients: Float64Array): Float64Array {
      const values = transform.inverse(coefficients.slice().fill(0, 0, constantParts));
      for (let part = 0; part < constantParts; part++) {
        for (let i = part; i < values.length; i += width) values[i] += Y00 * coefficients[part];
      }
      return values;
    },
    adjoint(measurements: Float64Array): Float64Array {
      const coefficients = transform.inverseAdjoint(measurements).fill(0, 0, constantParts);
      for (let part = 0; part < constantParts; part++) {
        for (let i = part; i < measurements.length; i += width) coefficients[part] += Y00 * measurements[i];
      }
      return coefficients;
    },
  });
}
