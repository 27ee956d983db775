import type { Pair } from "./complex-pairs.js";

/** The asymmetry, relative to the largest value, that rounding can explain. Single-precision files stay within it. */
const REALITY_TOLERANCE = 1e-6;

function checkValues(name: string, values: Float64Array, length: number, content: string): void {
  // The tag, unlike instanceof, also fits arrays from another realm.
  const type = Object.prototype.toString.call(values).slice(8, -1);
  if (type !== "Float64Array") throw new TypeError(`${name} must be a Float64Array, got ${type}.`);
  if (values.length !== length) {
    throw new RangeError(`${name} has length ${values.length}, expected ${length}: ${content}.`);
  }
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(values[i])) {
      throw new RangeError(`${name}[${i}] is ${values[i]}, but every value must be finite.`);
    }
  }
}

export function checkRealSamples(name: string, samples: Float64Array, count: number): void {
  checkValues(name, samples, count, "one real number for each sample of the grid");
}

export function checkCoefficients(name: string, coefficients: Float64Array, bandLimit: number, real = false): void {
  const count = bandLimit ** 2;
  const content = real ? "real coefficients" : "complex coefficients as re, im pairs";
  checkValues(name, coefficients, real ? count : 2 * count, `${count} ${content} at band limit ${bandLimit}`);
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

function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Both sets share one scale, because a set that should be zero may hold the rounding errors of the other. */
export function checkRealFields(names: readonly [string, string], sets: Pair): void {
  // Without a(0,0), so that a large constant cannot hide a fault elsewhere.
  const scale = Math.max(...sets.map((set) => largestMagnitude(set.subarray(2))));
  for (const [which, set] of sets.entries()) {
    for (let l = 1; 2 * l * l < set.length; l++) {
      for (let m = 0; m <= l; m++) {
        const i = 2 * (l * l + l + m);
        const sign = m % 2 === 0 ? 1 : -1;
        const gap = Math.max(
          Math.abs(set[i - 4 * m] - sign * set[i]),
          Math.abs(set[i - 4 * m + 1] + sign * set[i + 1]),
        );
        if (gap > REALITY_TOLERANCE * scale) throw notRealError(names[which], l, m);
      }
    }
  }
}

function notRealError(name: string, l: number, m: number): RangeError {
  const fault =
    m === 0 ? `${name}(${l},0) has an imaginary part` : `${name}(${l},${-m}) does not match ${name}(${l},${m})`;
  return new RangeError(
    `${name} must hold the coefficients of a real field, but ${fault}. ` +
      `Give both signs of m, with ${name}(l,−m) = (−1)^m conj ${name}(l,m).`,
  );
}
