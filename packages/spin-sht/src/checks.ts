import { checkVector, largestSize } from "@optisphere/legendre/shared";
import { isRealSignal } from "@optisphere/spectral";
import type { Pair } from "./complex-pairs.js";

/** The imaginary part, relative to the largest value, that the rounding of a large transform can explain. */
const REALITY_TOLERANCE = 1e-9;

export function checkRealSamples(name: string, samples: Float64Array, count: number): void {
  checkVector(name, samples, count, "one real number for each sample of the grid");
}

export function checkCoefficients(name: string, coefficients: Float64Array, bandLimit: number, real = false): void {
  const count = bandLimit ** 2;
  const content = real ? "real coefficients" : "complex coefficients as re, im pairs";
  checkVector(name, coefficients, real ? count : 2 * count, `${count} ${content} at band limit ${bandLimit}`);
}

export function checkZeroBelow(name: string, coefficients: Float64Array, degree: number): void {
  const found = coefficients.subarray(0, 2 * degree ** 2).findIndex((value) => value !== 0);
  if (found < 0) return;
  const index = found >> 1;
  const l = Math.floor(Math.sqrt(index));
  throw new RangeError(
    `${name}(${l},${index - l * l - l}) is not zero, but a spin-${degree} field has no degree below ${degree}. ` +
      `Set the first ${2 * degree ** 2} numbers of ${name} to zero.`,
  );
}

/** Both sets share one scale, because a set that should be zero may hold the rounding errors of the other. */
export function checkRealFields(names: readonly [string, string], sets: Pair): void {
  const sizes = sets.map(largestSize);
  const scale = Math.max(...sizes);
  for (const [i, name] of names.entries()) {
    if (sizes[i] === 0 || isRealSignal(sets[i], { tolerance: REALITY_TOLERANCE * (scale / sizes[i]) })) continue;
    throw new RangeError(
      `${name} does not hold the coefficients of a real field. Give both signs of m, with ` +
        `${name}(l,−m) = (−1)^m conj ${name}(l,m), and no imaginary part at m = 0.`,
    );
  }
}
