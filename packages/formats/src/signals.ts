import type { Signals } from "./document.js";

/** HEALPix's marker for a pixel with no data. */
export const MISSING_MARKER = -1.6375e30;
/** As in healpy, which allows for a marker that has been averaged or printed with few digits. */
const MARKER_TOLERANCE = 1e-5 * 1.6375e30;

/** Whether a number stands for "no data": NaN, or the marker −1.6375e30 to one part in 10⁵. */
export function isMissing(value: number): boolean {
  return Number.isNaN(value) || Math.abs(value - MISSING_MARKER) <= MARKER_TOLERANCE;
}

/** One signal of a document, without a copy. */
export function signalAt({ values, signals }: Pick<Signals, "values" | "signals">, index: number): Float64Array {
  const length = values.length / signals;
  return values.subarray(index * length, (index + 1) * length);
}
