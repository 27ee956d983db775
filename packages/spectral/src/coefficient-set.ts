import { firstNonFinite, largestSize } from "@optisphere/legendre/shared";
import { checkedBandLimit } from "./band-limit.js";
import type { SignalsOptions } from "./signals.js";

/** Says which basis a set of coefficients is in, and how many signals it holds. */
export interface BasisOptions extends SignalsOptions {
  /** The coefficients are the L² numbers of a real transform. By default they are complex: 2L² numbers. */
  readonly real?: boolean;
}

/** A spin may come with any set, so that one object describes it to every function, even where it changes nothing. */
export const BASIS_OPTIONS = { real: "boolean", spin: "any", signals: "any" } as const;

/** The band limit of a full set, and the numbers per coefficient. Degree l fills width·l² … width·(l + 1)² − 1. */
export function checkedShape(
  coefficients: Float64Array,
  { real = false }: BasisOptions,
): { bandLimit: number; width: number } {
  return { bandLimit: checkedBandLimit(coefficients, real ? "real" : "complex"), width: real ? 1 : 2 };
}

/** Refuses a result that has left the range of a double. */
export function checkedResult<Result extends Float64Array>(result: Result, name: string): Result {
  const index = firstNonFinite(result);
  if (index < 0) return result;
  throw new RangeError(`${name} overflows double precision at index ${index}; scale the input down`);
}

const DEFAULT_TOLERANCE = 1e-12;

/** The size up to which a number counts as rounding: `tolerance` times the largest of `values`. */
export function roundingLevel(values: Float64Array, tolerance: number = DEFAULT_TOLERANCE): number {
  if (!(tolerance >= 0)) throw new RangeError(`tolerance must be a number of at least 0, got ${tolerance}`);
  const largest = largestSize(values);
  return largest === 0 ? 0 : tolerance * largest;
}
