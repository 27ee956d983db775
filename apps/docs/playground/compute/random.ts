import { randomCoefficients } from "@optisphere/spectral";

/** Independent standard normal numbers: the coefficients of a white field are just that. */
export function normalNumbers(count: number, seed: number): Float64Array {
  const white = new Float64Array(Math.ceil(Math.sqrt(count))).fill(1);
  return randomCoefficients(white, { seed, real: true }).slice(0, count);
}

/** Splits 0 … total − 1 at random into `count` indices and the rest, both in rising order. */
export function randomSplit(total: number, count: number, seed: number): [Uint32Array, Uint32Array] {
  const keys = normalNumbers(total, seed);
  const shuffled = Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  return [shuffled.slice(0, count).sort(), shuffled.slice(count).sort()];
}
