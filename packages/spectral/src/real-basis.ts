// The real basis is orthonormal, without the Condon-Shortley phase, with cos mφ at +m and sin mφ at −m.
// Its coefficients r and the complex ones a are related by a(l, 0) = r(l, 0) and, for m > 0,
//   a(l, m) = (−1)^m [r(l, m) − i r(l, −m)] / √2,    a(l, −m) = [r(l, m) + i r(l, −m)] / √2.
import { warnOfUnknownOptions } from "@optisphere/legendre/shared";
import { checkedBandLimit } from "./band-limit.js";
import { roundingLevel } from "./coefficient-set.js";
import { hasSeveral, mapSignals, type SignalsOptions, splitSignals } from "./signals.js";

/** How strictly a signal has to be real. */
export interface RealSignalOptions extends SignalsOptions {
  /**
   * The largest coefficient of the signal's imaginary part that counts as rounding, as a fraction of the largest
   * number given. The default is 1e-12; `Infinity` accepts every signal.
   */
  readonly tolerance?: number | undefined;
}

/** Warns of an unknown option. Those that describe a set to other functions change nothing here. */
export function warnOfUnknown(owner: string, options: unknown, names = ["tolerance", "signals"]): void {
  warnOfUnknownOptions(owner, options, { names, tolerated: ["real", "spin", "condonShortley", "tolerance"] });
}

/**
 * Converts the L² coefficients of a real transform to complex ones (2L² numbers: re, im interleaved).
 *
 * @example
 * const complex = realToComplex(createTransform(grid, { real: true }).forward(samples));
 */
export function realToComplex(
  coefficients: Float64Array,
  options: SignalsOptions | undefined,
): Float64Array<ArrayBuffer>;
/** One signal. This form suits `sets.map(realToComplex)`. */
export function realToComplex(coefficients: Float64Array): Float64Array<ArrayBuffer>;
export function realToComplex(coefficients: Float64Array, options: SignalsOptions = {}): Float64Array<ArrayBuffer> {
  warnOfUnknown("realToComplex", options, ["signals"]);
  if (hasSeveral(options)) return mapSignals(coefficients, options, (signal, single) => realToComplex(signal, single));
  const bandLimit = checkedBandLimit(coefficients, "real");
  const complex = new Float64Array(2 * coefficients.length);
  for (let l = 0; l < bandLimit; l++) {
    const centre = l * l + l;
    complex[2 * centre] = coefficients[centre];
    for (let m = 1, sign = -1; m <= l; m++, sign = -sign) {
      const cosine = Math.SQRT1_2 * coefficients[centre + m];
      const sine = Math.SQRT1_2 * coefficients[centre - m];
      // Adding 0 turns −0 into 0, which reads better in a table.
      complex[2 * (centre + m)] = sign * cosine + 0;
      complex[2 * (centre + m) + 1] = -sign * sine + 0;
      complex[2 * (centre - m)] = cosine;
      complex[2 * (centre - m) + 1] = sine;
    }
  }
  return complex;
}

/**
 * Converts the complex coefficients of a real signal to the L² coefficients that a real transform takes.
 * Throws if the signal has an imaginary part, which would be lost; `tolerance: Infinity` drops it on purpose.
 *
 * @example
 * const samples = createTransform(grid, { real: true }).inverse(complexToReal(complex));
 */
export function complexToReal(coefficients: Float64Array, options: RealSignalOptions = {}): Float64Array<ArrayBuffer> {
  warnOfUnknown("complexToReal", options);
  if (hasSeveral(options)) return mapSignals(coefficients, options, (signal, single) => complexToReal(signal, single));
  const bandLimit = checkedBandLimit(coefficients, "complex");
  checkRealSignal(
    coefficients,
    options,
    "keep them complex, or pass { tolerance: Infinity } to take the signal's real part",
  );
  const real = new Float64Array(bandLimit * bandLimit);
  for (let l = 0; l < bandLimit; l++) {
    const centre = l * l + l;
    real[centre] = coefficients[2 * centre];
    for (let m = 1, sign = -1; m <= l; m++, sign = -sign) {
      const plus = 2 * (centre + m);
      const minus = 2 * (centre - m);
      real[centre + m] = Math.SQRT1_2 * (coefficients[minus] + sign * coefficients[plus]);
      real[centre - m] = Math.SQRT1_2 * (coefficients[minus + 1] - sign * coefficients[plus + 1]);
    }
  }
  return real;
}

/**
 * Whether complex coefficients describe a real signal: a(l, −m) = (−1)^m conj a(l, m), to within rounding.
 * With `signals`, whether all of them are real.
 *
 * @example
 * isRealSignal(Float64Array.of(1, 0)); // true: a real constant
 * isRealSignal(Float64Array.of(1, 0.5)); // false
 */
export function isRealSignal(coefficients: Float64Array, options: RealSignalOptions = {}): boolean {
  warnOfUnknown("isRealSignal", options);
  return splitSignals("coefficients", coefficients, options)
    .map((signal) => findImaginaryPart(signal, checkedBandLimit(signal, "complex"), options))
    .every((offender) => offender === undefined);
}

/** Refuses checked complex coefficients whose signal has an imaginary part. */
export function checkRealSignal(coefficients: Float64Array, options: RealSignalOptions, remedy: string): void {
  const offender = findImaginaryPart(coefficients, Math.sqrt(coefficients.length / 2), options);
  if (!offender) return;
  const { l, m } = offender;
  const fault = m === 0 ? "is not real" : `is not ${m % 2 ? "minus " : ""}the conjugate of (${l}, ${-m})`;
  throw new RangeError(`expected the coefficients of a real signal, but (l, m) = (${l}, ${m}) ${fault}; ${remedy}`);
}

/** The first (l, m ≥ 0) at which the signal's imaginary part exceeds the tolerance. */
function findImaginaryPart(
  coefficients: Float64Array,
  bandLimit: number,
  { tolerance }: RealSignalOptions,
): { l: number; m: number } | undefined {
  const limit = 2 * roundingLevel(coefficients, tolerance);
  for (let l = 0; l < bandLimit; l++) {
    const centre = l * l + l;
    for (let m = 0, sign = 1; m <= l; m++, sign = -sign) {
      const plus = 2 * (centre + m);
      const minus = 2 * (centre - m);
      // a(l, −m) − (−1)^m conj a(l, m) is 2i times a coefficient of the imaginary part.
      const re = coefficients[minus] - sign * coefficients[plus];
      const im = coefficients[minus + 1] + sign * coefficients[plus + 1];
      if (Math.abs(re) > limit || Math.abs(im) > limit) return { l, m };
    }
  }
  return undefined;
}
