import { checkOptions } from "@optisphere/legendre/shared";
import { checkedBandLimit } from "../band-limit.js";
import { checkRealSignal, complexToReal, realToComplex } from "../real-basis.js";
import { hasSeveral, mapSignals, type SignalsOptions } from "../signals.js";
import { type Convention, hasPhaseChoice, isRealConvention } from "./convention.js";
import { packCoefficients, unpackCoefficients } from "./packing.js";
import { phase, scaleFromConvention, scaleToConvention } from "./real-conventions.js";

/** Choices that a convention leaves open. */
export interface ConventionOptions extends SignalsOptions {
  /**
   * Whether the convention's basis includes the phase (−1)^m. By default `complex` does, and `real`, `4pi`, `schmidt`
   * and `unnormalized` do not. The other conventions fix their phase and refuse this option.
   */
  readonly condonShortley?: boolean | undefined;
  /**
   * What a convention cannot hold is refused, unless it is at most this fraction of the largest coefficient.
   * The default is 1e-12, which allows for rounding; `Infinity` drops it on purpose.
   */
  readonly tolerance?: number | undefined;
}

/**
 * Converts complex coefficients to a convention, in that convention's own layout. Throws if the convention cannot
 * hold them: a complex signal in any but `complex`, odd degrees in a diffusion basis, high degrees in `unnormalized`.
 *
 * @example
 * toConvention(Float64Array.of(Math.sqrt(4 * Math.PI), 0), "4pi"); // [1]: the mean of the signal
 */
export function toConvention(
  coefficients: Float64Array,
  convention: Convention,
  options: ConventionOptions = {},
): Float64Array<ArrayBuffer> {
  const flip = flipsPhase(convention, options);
  if (hasSeveral(options))
    return mapSignals(coefficients, options, (signal, single) => toConvention(signal, convention, single));
  checkedBandLimit(coefficients, "complex");
  if (convention === "complex") return flip ? flipOddOrders(coefficients.slice()) : coefficients.slice();
  checkRealSignal(coefficients, options, `the ${convention} convention holds only real signals, so use complex`);
  if (!isRealConvention(convention)) {
    return packCoefficients(realPart(coefficients), convention, { tolerance: Infinity });
  }
  const real = complexToReal(coefficients, { tolerance: Infinity });
  const values = scaleToConvention(real, { convention, flip, tolerance: options.tolerance });
  return packCoefficients(values, convention, options);
}

/**
 * Converts values in a convention, and in its own layout, to complex coefficients: 2L² numbers.
 *
 * @example
 * const dipole = fromConvention(Float64Array.of(0, 4545.5, -29350, -1410.3), "schmidt"); // 0, h11, g10, g11
 */
export function fromConvention(
  values: Float64Array,
  convention: Convention,
  options: ConventionOptions = {},
): Float64Array<ArrayBuffer> {
  const flip = flipsPhase(convention, options);
  if (hasSeveral(options))
    return mapSignals(values, options, (signal, single) => fromConvention(signal, convention, single));
  const full = unpackCoefficients(values, convention);
  if (isRealConvention(convention)) return realToComplex(scaleFromConvention(full, { convention, flip }));
  if (convention === "complex") return flip ? flipOddOrders(full) : full;
  mirrorOrders(full);
  checkRealSignal(full, options, "the healpy convention holds only real signals, so check the convention");
  return full;
}

/** Whether the phase asked for is the opposite of the convention's default. */
function flipsPhase(convention: Convention, options: ConventionOptions): boolean {
  const free = hasPhaseChoice(convention);
  checkOptions("a conversion", options, { condonShortley: "any", tolerance: "any", signals: "any" });
  const { condonShortley } = options;
  if (condonShortley === undefined) return false;
  if (typeof condonShortley !== "boolean") {
    throw new TypeError(`condonShortley must be true or false, got ${JSON.stringify(condonShortley)}`);
  }
  if (!free) {
    throw new RangeError(`the ${convention} convention fixes its own Condon-Shortley phase; leave that choice out`);
  }
  return condonShortley !== (convention === "complex");
}

/** Multiplies complex coefficients by (−1)^m, in place. */
function flipOddOrders(full: Float64Array<ArrayBuffer>): Float64Array<ArrayBuffer> {
  // l² + l is even, so a coefficient's place has the parity of its order.
  for (let index = 2; index < full.length; index += 4) {
    full[index] = 0 - full[index];
    full[index + 1] = 0 - full[index + 1];
  }
  return full;
}

/** Sets a(l, −m) = (−1)^m conj a(l, m) for m > 0, in place. */
function mirrorOrders(full: Float64Array): void {
  for (let l = 1; 2 * l * l < full.length; l++) {
    const centre = l * l + l;
    for (let m = 1; m <= l; m++) {
      full[2 * (centre - m)] = phase(m) * full[2 * (centre + m)] + 0;
      full[2 * (centre - m) + 1] = -phase(m) * full[2 * (centre + m) + 1] + 0;
    }
  }
}

/** The orders m ≥ 0 of the signal's real part. Those of an exactly real signal keep every bit. */
function realPart(full: Float64Array): Float64Array<ArrayBuffer> {
  const part = new Float64Array(full.length);
  for (let l = 0; 2 * l * l < full.length; l++) {
    for (let m = 0; m <= l; m++) {
      const plus = 2 * (l * l + l + m);
      const minus = 2 * (l * l + l - m);
      part[plus] = full[plus] / 2 + (phase(m) * full[minus]) / 2;
      part[plus + 1] = full[plus + 1] / 2 - (phase(m) * full[minus + 1]) / 2;
    }
  }
  return part;
}
