import { checkedBandLimit } from "./band-limit.js";

/** Says which basis a set of coefficients is in. */
export interface BasisOptions {
  /** The coefficients are the L² numbers of a real transform. By default they are complex: 2L² numbers. */
  readonly real?: boolean;
}

/** The band limit of a full set, and the numbers per coefficient. Degree l fills width·l² … width·(l + 1)² − 1. */
export function checkedShape(
  coefficients: Float64Array,
  { real = false }: BasisOptions,
): { bandLimit: number; width: number } {
  return { bandLimit: checkedBandLimit(coefficients, real ? "real" : "complex"), width: real ? 1 : 2 };
}

/** Refuses a result that has left the range of a double. */
export function checkedResult(result: Float64Array, name: string): Float64Array {
  for (let index = 0; index < result.length; index++) {
    if (!Number.isFinite(result[index])) {
      throw new RangeError(`${name} overflows double precision at index ${index}; scale the input down`);
    }
  }
  return result;
}
