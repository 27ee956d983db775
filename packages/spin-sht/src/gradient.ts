import { checkOptions } from "@optisphere/legendre/shared";
import { checkGrid, type Grid, sampleCount } from "@optisphere/sampling";
import { type BackendChoice, createTransform } from "@optisphere/sht-core";
import { chooseBackend } from "@optisphere/sht-core/engine";
import { realToComplex } from "@optisphere/spectral";
import { checkCoefficients } from "./checks.js";
import { deinterleave, interleave, joinCoefficients, type NewPair, splitCoefficients } from "./complex-pairs.js";
import type { NewArrays } from "./real-pair.js";
import { gradientWeight, type TangentField } from "./vector.js";

/** Options of {@link gradient}. */
export interface GradientOptions {
  /** L² real coefficients and real components. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
}

/**
 * The gradient of a scalar field on the unit sphere, ∂θ f and ∂φ f / sin θ, at the samples of a grid. Any rings will
 * do, with no guard. Nothing is divided by sin θ, so it is as accurate at the poles as elsewhere.
 *
 * @example
 * const grid = optimalGrid(64);
 * const coefficients = createTransform(grid, { real: true }).forward(heights);
 * const { theta: southward, phi: eastward } = gradient(coefficients, grid, { real: true });
 */
export function gradient(
  coefficients: Float64Array,
  grid: Grid,
  options: GradientOptions = {},
): NewArrays<TangentField> {
  checkOptions("gradient", options, { real: "boolean", backend: "any" });
  const { real = false } = options;
  const backend = chooseBackend(options.backend);
  checkGrid(grid);
  const { bandLimit, rings } = grid;
  if (!real && coefficients?.length === bandLimit ** 2) {
    throw new RangeError(
      `coefficients has length ${bandLimit ** 2}, expected ${2 * bandLimit ** 2}. For real data, set real: true.`,
    );
  }
  checkCoefficients("coefficients", coefficients, bandLimit, real);
  if (bandLimit === 1) {
    // A constant, and too low a band limit for spin 1.
    const length = (real ? 1 : 2) * sampleCount(grid);
    return { theta: new Float64Array(length), phi: new Float64Array(length) };
  }
  // The rings of an antipodal grid are as good as any.
  const { inverse } = createTransform({ bandLimit, rings }, { spin: 1, backend });
  const noCurl = new Float64Array(2 * bandLimit ** 2);
  const ofRealField = (field: Float64Array): NewPair =>
    deinterleave(inverse(joinCoefficients([field, noCurl], gradientWeight)));
  if (real) {
    const [theta, phi] = ofRealField(realToComplex(coefficients));
    return { theta, phi };
  }
  const [re, im] = splitCoefficients(coefficients, () => 1).map(ofRealField);
  return { theta: interleave([re[0], im[0]]), phi: interleave([re[1], im[1]]) };
}
