import { largestSize } from "@optisphere/legendre/shared";

const DEFAULT_TOLERANCE = 1e-12;

/** The size up to which a number counts as rounding: `tolerance` times the largest of `values`. */
export function roundingLevel(values: Float64Array, tolerance: number = DEFAULT_TOLERANCE): number {
  if (!(tolerance >= 0)) throw new RangeError(`tolerance must be a number of at least 0, got ${tolerance}`);
  const largest = largestSize(values);
  return largest === 0 ? 0 : tolerance * largest;
}
