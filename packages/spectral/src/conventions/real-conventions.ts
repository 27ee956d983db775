// Every real convention stores factor(l, m) · r(l, ±m) at (l, m), with r the coefficients of the real basis.
import { roundingLevel } from "../coefficient-set.js";
import type { RealConvention } from "./convention.js";

const SPHERE = 4 * Math.PI;
/** Below this a double loses digits. */
const SMALLEST_NORMAL = 2 ** -1022;

interface Basis {
  /** The factors of degree l, as a function of the stored order. */
  factors(l: number): (m: number) => number;
  /** Sines are at +m and cosines at −m. */
  readonly swapped?: boolean;
}

export function phase(m: number): number {
  return m % 2 ? -1 : 1;
}

function constant(factor: number): () => number {
  return () => factor;
}

/** √[(2 − δ(m, 0)) (2l + 1)/(4π) · (l − m)!/(l + m)!], by a running product, since 171! overflows. */
function unnormalizedFactors(l: number): (m: number) => number {
  const factors = new Float64Array(l + 1);
  factors[0] = Math.sqrt((2 * l + 1) / SPHERE);
  for (let m = 1; m <= l; m++) factors[m] = factors[m - 1] * Math.sqrt((m === 1 ? 2 : 1) / ((l + m) * (l - m + 1)));
  return (m) => factors[Math.abs(m)];
}

const BASES: Record<RealConvention, Basis> = {
  real: { factors: () => constant(1) },
  "4pi": { factors: () => constant(1 / Math.sqrt(SPHERE)) },
  schmidt: { factors: (l) => constant(Math.sqrt((2 * l + 1) / SPHERE)) },
  unnormalized: { factors: unnormalizedFactors },
  n3d: { factors: () => constant(Math.sqrt(SPHERE)) },
  ambix: { factors: (l) => constant(Math.sqrt(SPHERE / (2 * l + 1))) },
  mrtrix: { factors: () => phase },
  "mrtrix-legacy": { factors: () => (m) => (m === 0 ? 1 : Math.SQRT2 * phase(m)) },
  descoteaux: { factors: () => (m) => (m < 0 ? 1 : phase(m)), swapped: true },
  "descoteaux-legacy": { factors: () => phase, swapped: true },
};

interface Scaling {
  readonly convention: RealConvention;
  /** Multiplies odd orders by −1. */
  readonly flip: boolean;
  readonly tolerance?: number | undefined;
}

/** A full set in the real basis, as a full set of a convention's values. */
export function scaleToConvention(real: Float64Array, { convention, flip, tolerance }: Scaling): Float64Array {
  const { factors, swapped } = BASES[convention];
  const negligible = roundingLevel(real, tolerance);
  const values = new Float64Array(real.length);
  for (let l = 0; l * l < real.length; l++) {
    const factorAt = factors(l);
    for (let m = -l; m <= l; m++) {
      const given = real[l * l + l + (swapped ? -m : m)];
      const factor = factorAt(m);
      const value = given * factor * (flip ? phase(m) : 1) + 0;
      if (!Number.isFinite(value)) throw outOfRange(convention, l, m, "overflows");
      if (convention === "unnormalized" && Math.min(factor, Math.abs(value)) < SMALLEST_NORMAL) {
        if (Math.abs(given) > negligible) throw outOfRange(convention, l, m, "underflows");
      } else values[l * l + l + m] = value;
    }
  }
  return values;
}

/** A full set of a convention's values, in the real basis. */
export function scaleFromConvention(values: Float64Array, { convention, flip }: Scaling): Float64Array {
  const { factors, swapped } = BASES[convention];
  const real = new Float64Array(values.length);
  for (let l = 0; l * l < values.length; l++) {
    const factorAt = factors(l);
    for (let m = -l; m <= l; m++) {
      const given = values[l * l + l + m];
      if (given === 0) continue;
      const factor = factorAt(m);
      const value = (given / factor) * (flip ? phase(m) : 1);
      if (!Number.isFinite(value) || Math.abs(factor) < SMALLEST_NORMAL) {
        throw outOfRange(convention, l, m, "overflows");
      }
      real[l * l + l + (swapped ? -m : m)] = value;
    }
  }
  return real;
}

function outOfRange(convention: RealConvention, l: number, m: number, fault: string): RangeError {
  const remedy =
    convention === "unnormalized" && l > 0
      ? `keep degrees below ${l}, or use a normalised convention such as 4pi`
      : "scale the coefficients down";
  return new RangeError(
    `converting (l, m) = (${l}, ${m}) ${fault} double precision in the ${convention} convention; ${remedy}`,
  );
}
