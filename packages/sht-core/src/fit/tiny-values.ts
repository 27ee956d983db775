// The squares of tiny values underflow, and every misfit would look like zero. A fit is linear, so they are scaled up.
import { isMissing } from "../calls/call.js";
import type { FitResult } from "./types.js";

const TINY = 1e-100;
/** A power of two changes no digit. */
const FACTOR = 2 ** 300;

/** Whether the values that are there are all tiny, and not all zero. */
export function isTiny(values: Float64Array): boolean {
  let found = false;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0 || isMissing(values[i])) continue;
    if (Math.abs(values[i]) >= TINY) return false;
    found = true;
  }
  return found;
}

export function magnified(values: Float64Array): Float64Array {
  return values.map((value) => (isMissing(value) ? value : value * FACTOR));
}

/** The fit of the values themselves, from that of the magnified ones. */
export function shrunk(result: FitResult): FitResult<ArrayBuffer> {
  const coefficients = result.coefficients.map((value) => value / FACTOR);
  return { ...result, coefficients, residual: result.residual / FACTOR };
}
