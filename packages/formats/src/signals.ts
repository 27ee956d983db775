import type { Signals } from "./document.js";

/** HEALPix's marker for a pixel with no data. */
export const MISSING_MARKER = -1.6375e30;
const SINGLE_MARKER = Math.fround(MISSING_MARKER);

/** Whether a number stands for "no data": NaN, or the marker −1.6375e30 in single or double precision. */
export function isMissing(value: number): boolean {
  return Number.isNaN(value) || Math.fround(value) === SINGLE_MARKER;
}

/** One signal of a document, without a copy. */
export function signalAt({ values, signals }: Pick<Signals, "values" | "signals">, index: number): Float64Array {
  const length = values.length / signals;
  return values.subarray(index * length, (index + 1) * length);
}
