import { checkFinite, checkFloat64Array, checkOptions } from "@optisphere/legendre/shared";
import { checkBandLimit } from "./band-limit.js";
import { BASIS_OPTIONS, type BasisOptions, checkedResult, checkedShape } from "./coefficient-set.js";
import { hasSeveral, mapSignals } from "./signals.js";
import { checkSpin, checkZeroBelowSpin, type SpinOptions } from "./spin.js";

/** A Gaussian beam. */
export interface GaussianFilter {
  /** The full width at half maximum, in radians from 0 to π. */
  readonly fwhm: number;
}

/**
 * The weight of each degree below `bandLimit` in a Gaussian beam: exp(−[l(l + 1) − s²] σ²/2), where
 * σ = fwhm/√(8 ln 2) and s is the spin. Degrees below |s| do not exist and get 0.
 *
 * @example
 * const weights = gaussianBeam(64, { fwhm: (5 * Math.PI) / 180, spin: 2 });
 */
export function gaussianBeam(bandLimit: number, options: GaussianFilter & SpinOptions): Float64Array<ArrayBuffer> {
  checkOptions("gaussianBeam", options, { fwhm: "any", spin: "any" });
  const { fwhm, spin = 0 } = options;
  checkBandLimit(bandLimit);
  checkSpin(spin, bandLimit);
  if (typeof fwhm !== "number" || !(fwhm >= 0 && fwhm <= Math.PI)) {
    throw new RangeError(`fwhm must be from 0 to π, got ${fwhm}; it is in radians, so multiply degrees by π/180`);
  }
  const variance = fwhm ** 2 / (8 * Math.LN2);
  return new Float64Array(bandLimit).map((_, l) =>
    l < Math.abs(spin) ? 0 : Math.exp((-(l * (l + 1) - spin ** 2) * variance) / 2),
  );
}

/**
 * Multiplies each degree by a weight: that of a {@link gaussianBeam}, or your own, indexed from degree 0.
 * Weights beyond the band limit go unused.
 *
 * @example
 * const smooth = filterCoefficients(coefficients, { fwhm: 0.1 });
 * const withoutMean = filterCoefficients(Float64Array.of(7, 1, 2, 3), Float64Array.of(0, 1), { real: true });
 */
export function filterCoefficients(
  coefficients: Float64Array,
  filter: GaussianFilter | Float64Array,
  options: BasisOptions & SpinOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("filterCoefficients", options, BASIS_OPTIONS);
  if (hasSeveral(options))
    return mapSignals(coefficients, options, (signal, single) => filterCoefficients(signal, filter, single));
  const { bandLimit, width } = checkedShape(coefficients, options);
  const { spin = 0 } = options;
  checkSpin(spin, bandLimit);
  checkZeroBelowSpin(coefficients, width, spin);
  const weights = weightsOf(filter, bandLimit, spin);
  const filtered = new Float64Array(coefficients.length);
  for (let l = 0, index = 0; l < bandLimit; l++) {
    for (; index < width * (l + 1) * (l + 1); index++) filtered[index] = weights[l] * coefficients[index] + 0;
  }
  return checkedResult(filtered, "the filtered signal");
}

function weightsOf(filter: GaussianFilter | Float64Array, bandLimit: number, spin: number): Float64Array {
  if (typeof filter !== "object" || filter === null) {
    throw new TypeError(`the filter must be { fwhm } or a Float64Array of weights by degree, got ${filter}`);
  }
  if (!("length" in filter)) {
    checkOptions("a Gaussian filter", filter, { fwhm: "any" });
    return gaussianBeam(bandLimit, { fwhm: filter.fwhm, spin });
  }
  checkFloat64Array("weights", filter);
  checkFinite("weights", filter);
  if (filter.length >= bandLimit) return filter;
  throw new RangeError(
    `expected ${bandLimit} weights, one for each degree from 0 to ${bandLimit - 1}, got ${filter.length}; ` +
      "add the rest, or cut the coefficients with resizeCoefficients",
  );
}
