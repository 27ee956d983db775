import { largestSize, normalSource, plus, uniformSource } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { createPointTransform } from "@optisphere/sht-core";

/** Random points, north of `lowest` in cos θ. */
export function randomPoints(count: number, seed: number, lowest = -1): Points {
  const uniform = uniformSource(seed);
  return {
    theta: new Float64Array(count).map(() => Math.acos(lowest + (1 - lowest) * uniform())),
    phi: new Float64Array(count).map(() => 2 * Math.PI * uniform()),
  };
}

export const powerLaw = (length: number, exponent: number): Float64Array =>
  new Float64Array(length).map((_, l) => (l + 1) ** -exponent);

/** Real coefficients with that spectrum. */
export function drawField(spectrum: Float64Array, seed: number): Float64Array {
  const normal = normalSource(seed);
  return new Float64Array(spectrum.length ** 2).map((_, i) => Math.sqrt(spectrum[Math.floor(Math.sqrt(i))]) * normal());
}

export function sample(field: Float64Array, points: Points, noise = 0, seed = 99): Float64Array {
  const normal = normalSource(seed);
  const transform = createPointTransform(points, { bandLimit: Math.sqrt(field.length), real: true });
  return transform.inverse(field).map((value) => value + noise * normal());
}

/** The RMS over the sphere of a field less an estimate, which may have fewer degrees. */
export function errorOver(field: Float64Array, found: ArrayLike<number>): number {
  return Math.sqrt(field.reduce((sum, value, i) => sum + (value - (found[i] ?? 0)) ** 2, 0) / (4 * Math.PI));
}

/** The RMS about the mean. */
export const spreadOf = (field: Float64Array): number => errorOver(field, [field[0]]);

/** The share of true values that lie within two error bars. */
export function coverage(truth: Float64Array, found: { values: Float64Array; errors: Float64Array }): number {
  return truth.filter((value, i) => Math.abs(value - found.values[i]) < 2 * found.errors[i]).length / truth.length;
}

/** The largest difference. */
export const gap = (a, b) => largestSize(plus(Float64Array.from(a), -1, Float64Array.from(b)));
