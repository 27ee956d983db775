import { checkOptions } from "@optisphere/legendre/shared";
import { BASIS_OPTIONS, type BasisOptions, checkedResult, checkedShape } from "./coefficient-set.js";
import { hasSeveral, mapSignals, splitSignals } from "./signals.js";

/**
 * The names of all normalisations of a spectrum. With S = Σₘ |a(l, m)|²:
 * - `cl`: S/(2l + 1), healpy's C_l;
 * - `dl`: l(l + 1) C_l/(2π);
 * - `energy`: S, which sums to the integral of |f|² over the sphere;
 * - `power`: S/(4π), which sums to the mean of |f|²: the degree variance, and SHTOOLS's default;
 * - `lowes`: (l + 1)(2l + 1) S/(4π), the Lowes-Mauersberger spectrum of an internal magnetic potential.
 *
 * @example
 * SPECTRUM_NORMALIZATIONS.map((normalization) => powerSpectrum(coefficients, { normalization }));
 */
export const SPECTRUM_NORMALIZATIONS = ["cl", "dl", "energy", "power", "lowes"] as const;

/**
 * One of {@link SPECTRUM_NORMALIZATIONS}.
 *
 * @example
 * const normalization: SpectrumNormalization = "dl";
 */
export type SpectrumNormalization = (typeof SPECTRUM_NORMALIZATIONS)[number];

/** The basis of the coefficients, and the normalisation of their spectrum. */
export interface SpectrumOptions extends BasisOptions {
  /** The default is `cl`. */
  readonly normalization?: SpectrumNormalization | undefined;
}

/** Which part of a cross spectrum to take. */
export interface CrossSpectrumOptions extends SpectrumOptions {
  /** The default is `re`. Between two real signals `im` is zero. */
  readonly part?: "re" | "im";
}

const FACTORS: Record<SpectrumNormalization, (l: number) => number> = {
  cl: (l) => 1 / (2 * l + 1),
  dl: (l) => (l * (l + 1)) / (2 * Math.PI * (2 * l + 1)),
  energy: () => 1,
  power: () => 1 / (4 * Math.PI),
  lowes: (l) => ((l + 1) * (2 * l + 1)) / (4 * Math.PI),
};

/**
 * What a normalisation multiplies Σₘ |a(l, m)|² by, as a function of the degree.
 *
 * @example
 * spectrumFactor("cl")(2); // 1/5
 */
export function spectrumFactor(normalization: SpectrumNormalization = "cl"): (l: number) => number {
  if (!SPECTRUM_NORMALIZATIONS.includes(normalization)) {
    throw new RangeError(
      `normalization must be one of ${SPECTRUM_NORMALIZATIONS.join(", ")}; got ${JSON.stringify(normalization)}`,
    );
  }
  return FACTORS[normalization];
}

/**
 * The power at each degree below L. By default it is C_l = Σₘ |a(l, m)|²/(2l + 1).
 *
 * @example
 * powerSpectrum(Float64Array.of(2, 1, 1, 1), { real: true }); // [4, 1]
 */
export function powerSpectrum(coefficients: Float64Array, options: SpectrumOptions = {}): Float64Array<ArrayBuffer> {
  checkOptions("powerSpectrum", options, { ...BASIS_OPTIONS, normalization: "any" });
  return crossSpectrum(coefficients, coefficients, { ...options, part: "re" });
}

/**
 * The cross power of two signals with one band limit. By default it is Re Σₘ a(l, m) conj b(l, m)/(2l + 1).
 * With `signals`, each signal of `a` is paired with the same one of `b`.
 *
 * @example
 * const te = crossSpectrum(temperature, eModes);
 */
export function crossSpectrum(
  a: Float64Array,
  b: Float64Array,
  options: CrossSpectrumOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("crossSpectrum", options, { ...BASIS_OPTIONS, normalization: "any", part: "any" });
  if (hasSeveral(options)) {
    const others = splitSignals("coefficients", b, options);
    return mapSignals(a, options, (signal, single, i) => crossSpectrum(signal, a === b ? signal : others[i], single));
  }
  const { part = "re" } = options;
  if (part !== "re" && part !== "im") throw new RangeError(`part must be re or im, got ${JSON.stringify(part)}`);
  const factor = spectrumFactor(options.normalization);
  const { bandLimit, width } = checkedShape(a, options);
  const other = a === b ? bandLimit : checkedShape(b, options).bandLimit;
  if (other !== bandLimit) {
    throw new RangeError(
      `a cross spectrum needs one band limit, got ${bandLimit} and ${other}; match them with resizeCoefficients`,
    );
  }
  const spectrum = new Float64Array(bandLimit);
  for (let l = 0; l < bandLimit; l++) {
    const start = width * l * l;
    const end = width * (l + 1) * (l + 1);
    let sum = 0;
    if (part === "re") for (let i = start; i < end; i++) sum += a[i] * b[i];
    else if (width === 2) for (let i = start; i < end; i += 2) sum += a[i + 1] * b[i] - a[i] * b[i + 1];
    spectrum[l] = factor(l) * sum + 0;
  }
  return checkedResult(spectrum, "the spectrum");
}

/**
 * A spectrum in another normalisation. `dl` holds nothing of degree 0, which is zero when converted from it.
 *
 * @example
 * convertSpectrum(Float64Array.of(0, 1, 3), "dl", "cl"); // [0, π, π]
 */
export function convertSpectrum(
  spectrum: Float64Array,
  from: SpectrumNormalization,
  to: SpectrumNormalization,
): Float64Array<ArrayBuffer> {
  const [before, after] = [spectrumFactor(from), spectrumFactor(to)];
  return Float64Array.from(spectrum, (power, l) => (before(l) === 0 ? 0 : power * (after(l) / before(l))));
}
