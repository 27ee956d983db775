import type { Points } from "@optisphere/sampling";

/** Repeatable values, uniform in [−1, 1), from a 32-bit linear congruential generator. */
export function uniformValues(length: number, seed = 1): Float64Array {
  let state = seed;
  return new Float64Array(length).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  });
}

/** The largest difference between matching entries, or NaN if either array holds one. */
export function largestDifference(a: Float64Array, b: Float64Array): number {
  if (a.length !== b.length) throw new RangeError(`Cannot compare ${a.length} values with ${b.length}.`);
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}

/** Repeatable points, uniform over the sphere. */
export function randomPoints(count: number): Points {
  const values = uniformValues(2 * count, 7);
  return {
    theta: values.slice(0, count).map(Math.acos),
    phi: values.slice(count).map((value) => Math.PI * (value + 1)),
  };
}
