import { checkFinite, checkOptions, normalSource } from "@optisphere/legendre/shared";
import { checkBandLimit } from "./band-limit.js";
import { BASIS_OPTIONS, checkedResult } from "./coefficient-set.js";
import { splitSignals } from "./signals.js";
import { convertSpectrum, type SpectrumOptions, spectrumFactor } from "./spectrum.js";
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

/** The spectra of a polarised sky, all of one length. One that is absent is zero. */
export type PolarizationSpectra = { readonly [Name in "TT" | "EE" | "BB" | "TE" | "EB" | "TB"]?: Float64Array };

const COVARIANCE = [["TT"], ["TE", "EE"], ["TB", "EB", "BB"]] as const;
/** How far rounding to five digits, as in CAMB's tables, may take a squared correlation past 1. */
const ROUNDING = 3e-4;

/**
 * T, E and B of a Gaussian random sky, back to back in the real basis, whose expected spectra and cross spectra are
 * `spectra`. Polarisation has no degrees 0 and 1, so there only TT counts.
 *
 * @example
 * const [TT, EE, TE] = [4, 1, -1].map((power) => new Float64Array(64).fill(power));
 * const modes = randomPolarization({ TT, EE, TE }, { seed: 1 });
 */
export function randomPolarization(
  spectra: PolarizationSpectra,
  options: Pick<RandomFieldOptions, "seed" | "normalization">,
): Float64Array<ArrayBuffer> {
  checkOptions("randomPolarization", options, { seed: "any", normalization: "any" });
  const [TT, EE, BB, TE, EB, TB] = new Array<"any">(6).fill("any");
  checkOptions("randomPolarization", spectra, { TT, EE, BB, TE, EB, TB });
  const given = Object.entries(spectra).filter(([, values]) => values !== undefined);
  for (const [name, values] of given) checkFinite(name, values);
  const lengths = [...new Set(given.map(([, { length }]) => length))];
  if (lengths.length !== 1) throw new RangeError(`expected one or more spectra of one length, got [${lengths}]`);
  const [bandLimit] = lengths;
  checkBandLimit(bandLimit);
  const { seed, normalization = "cl" } = options;
  const cl = COVARIANCE.map((row) =>
    row.map((name) => convertSpectrum(spectra[name] ?? new Float64Array(bandLimit), normalization, "cl")),
  );
  const factors = Array.from({ length: bandLimit }, (_, l) =>
    choleskyFactor(
      cl.map((row, i) => row.map((values) => (i > 0 && l < 2 ? 0 : values[l]))),
      l,
    ),
  );
  const modes = randomCoefficients(new Float64Array(3 * bandLimit).fill(1), { seed, real: true, signals: 3 });
  const [t, e, b] = [0, 1, 2].map((k) => modes.subarray(k * bandLimit ** 2, (k + 1) * bandLimit ** 2));
  for (const [l, [[tt], [et, ee], [bt, be, bb]]] of factors.entries()) {
    for (let i = l * l; i < (l + 1) * (l + 1); i++) {
      b[i] = bt * t[i] + be * e[i] + bb * b[i] + 0;
      e[i] = et * t[i] + ee * e[i] + 0;
      t[i] = tt * t[i] + 0;
    }
  }
  return checkedResult(modes, "the random field");
}

/** The lower triangle F with F Fᵀ = C, from that of C. C may be singular, as when B has no power. */
function choleskyFactor(covariance: readonly number[][], l: number): number[][] {
  const factor = covariance.map((row) => row.map(() => 0));
  for (const [i, row] of covariance.entries()) {
    if (row[i] < 0)
      throw new RangeError(`${COVARIANCE[i][i]} is negative at degree ${l}; expected a power of 0 or more`);
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= factor[i][k] * factor[j][k];
      const scale = Math.sqrt(row[i]) * Math.sqrt(covariance[j][j]);
      if (i === j ? rest < -ROUNDING * scale : factor[j][j] === 0 && Math.abs(rest) > Math.sqrt(ROUNDING) * scale) {
        const names = COVARIANCE[i].slice(0, i).join(" or ");
        throw new RangeError(
          `${names} is too large at degree ${l}: no correlation can exceed 1. Check the order of the spectra`,
        );
      }
      if (i === j) factor[i][j] = rest > 1e-12 * scale ? Math.sqrt(rest) : 0;
      else factor[i][j] = factor[j][j] === 0 ? 0 : rest / factor[j][j];
    }
  }
  return factor;
}
