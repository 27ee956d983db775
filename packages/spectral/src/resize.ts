import { checkOptions } from "@optisphere/legendre/shared";
import { checkBandLimit } from "./band-limit.js";
import { BASIS_OPTIONS, type BasisOptions, checkedShape } from "./coefficient-set.js";
import { hasSeveral, mapSignals } from "./signals.js";

/**
 * Gives coefficients another band limit: drops the degrees from `bandLimit` up, or pads with zeros.
 *
 * @example
 * resizeCoefficients(Float64Array.of(5), 2, { real: true }); // [5, 0, 0, 0]
 */
export function resizeCoefficients(
  coefficients: Float64Array,
  bandLimit: number,
  options: BasisOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("resizeCoefficients", options, BASIS_OPTIONS);
  if (hasSeveral(options))
    return mapSignals(coefficients, options, (signal, single) => resizeCoefficients(signal, bandLimit, single));
  const { width } = checkedShape(coefficients, options);
  checkBandLimit(bandLimit);
  const resized = new Float64Array(width * bandLimit * bandLimit);
  resized.set(coefficients.subarray(0, resized.length));
  return resized;
}
