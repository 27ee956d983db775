import { checkFinite, checkOptions, normalSource } from "@optisphere/legendre/shared";
import { checkBandLimit } from "./band-limit.js";
import { BASIS_OPTIONS, checkedResult } from "./coefficient-set.js";
import { splitSignals } from "./signals.js";
import { type SpectrumOptions, spectrumFactor } from "./spectrum.js";
import { checkSpin, type SpinOptions } from "./spin.js";

/** Which random field to draw. `real` gives a real field, and otherwise it is complex. */
export interface RandomFieldOptions extends SpectrumOptions, SpinOptions {
  /** Any whole number. The same seed gives the same field, and a longer spectrum only adds degrees to it. */
  readonly seed: number;
}

/**
 * The coefficients of an isotropic Gaussian random field whose expected power spectrum is `spectrum`.
 * The band limit is the spectrum's length. With `signals`, each of that many spectra gives an independent field.
 *
 * @example
 * const spectrum = new Float64Array(64).map((_, l) => 1 / (l + 1) ** 2);
 * const coefficients = randomCoefficients(spectrum, { seed: 1, real: true });
 */
export function randomCoefficients(spectrum: Float64Array, options: RandomFieldOptions): Float64Array<ArrayBuffer> {
  const normal = normalSource(options?.seed);
  checkOptions("randomCoefficients", options, { seed: "any", ...BASIS_OPTIONS, normalization: "any" });
  const deviations = splitSignals("spectrum", spectrum, options).map((one) => deviationsOf(one, options));
  const bandLimit = deviations[0].length;
  const width = options.real ? 1 : 2;
  const length = width * bandLimit ** 2;
  const coefficients = new Float64Array(deviations.length * length);
  // Degree by degree, so that longer spectra only add degrees to every signal.
  for (let l = 0; l < bandLimit; l++) {
    for (const [signal, deviation] of deviations.entries()) {
      for (let index = width * l * l; index < width * (l + 1) * (l + 1); index++) {
        coefficients[signal * length + index] = deviation[l] * normal() + 0;
      }
    }
  }
  return checkedResult(coefficients, "the random field");
}

/** The standard deviation of each number of a degree. */
function deviationsOf(spectrum: Float64Array, options: RandomFieldOptions): Float64Array<ArrayBuffer> {
  const { real = false, spin = 0, normalization } = options;
  checkFinite("spectrum", spectrum);
  checkBandLimit(spectrum.length);
  checkSpin(spin, spectrum.length);
  const factor = spectrumFactor(normalization);
  const width = real ? 1 : 2;
  return spectrum.map((power, l) => {
    if (power === 0) return 0;
    if (power < 0) throw new RangeError(`spectrum[${l}] is ${power}; expected a power of 0 or more`);
    if (l < Math.abs(spin) || factor(l) === 0) {
      const holder = factor(l) === 0 ? `the ${normalization} normalization` : `a field of spin ${spin}`;
      throw new RangeError(`spectrum[${l}] is ${power}, but ${holder} has no power at degree ${l}; set it to 0`);
    }
    return Math.sqrt(power / (factor(l) * width * (2 * l + 1)));
  });
}
