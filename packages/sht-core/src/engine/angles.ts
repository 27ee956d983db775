import { type Colatitude, colatitudeOf, mirrored } from "@optisphere/legendre/engine";

/** sin(π·numerator/denominator) for integers, to full relative accuracy. */
export function sinPi(numerator: number, denominator: number): number {
  const halfTurns = Math.round(numerator / denominator);
  const sine = Math.sin((Math.PI * (numerator - halfTurns * denominator)) / denominator);
  return halfTurns % 2 === 0 ? sine : -sine;
}

export function cosPi(numerator: number, denominator: number): number {
  return sinPi(2 * numerator + denominator, 2 * denominator);
}

/** cot(π·numerator/denominator), with 0 in place of infinity. */
export function cotPi(numerator: number, denominator: number): number {
  return numerator % denominator === 0 ? 0 : cosPi(numerator, denominator) / sinPi(numerator, denominator);
}

/** The variable that G(m) is a polynomial in, at a list of colatitudes: cos θ, or cos²θ for antipodal signals. */
export interface Abscissas {
  readonly high: Float64Array;
  /** What rounding dropped from `high`. Without it, differences of neighbours would lose log₁₀ L digits or more. */
  readonly low: Float64Array;
}

export function cosines(colatitudes: readonly Colatitude[]): Abscissas {
  return {
    high: Float64Array.from(colatitudes, ({ cos }) => cos),
    low: Float64Array.from(colatitudes, ({ cosLow }) => cosLow),
  };
}

/** x(i) − y(j). */
export function gap(x: Abscissas, i: number, y: Abscissas, j: number): number {
  return x.high[i] - y.high[j] + (x.low[i] - y.low[j]);
}

/** A stored colatitude this close to an ideal one differs from it by rounding alone. */
export const ANGLE_ROUNDING = 1.5e-15;

/** Whether ascending colatitudes come in mirror pairs, the equator aside. */
export function areMirrored(theta: readonly number[]): boolean {
  return theta.every((angle, i) => Math.abs(angle + theta[theta.length - 1 - i] - Math.PI) <= ANGLE_ROUNDING);
}

/** For angles in any order. Those that mirror each other to rounding do so exactly, so that they can share their work. */
export function colatitudesOf(theta: ArrayLike<number>): Colatitude[] {
  const colatitudes = Array.from(theta, colatitudeOf);
  const ascending = [...colatitudes.keys()].sort((a, b) => theta[a] - theta[b]);
  for (let low = 0, high = ascending.length - 1; low < high; ) {
    const [north, south] = [ascending[low], ascending[high]];
    const excess = theta[north] + theta[south] - Math.PI;
    if (Math.abs(excess) <= ANGLE_ROUNDING) colatitudes[south] = mirrored(colatitudes[north]);
    if (excess <= ANGLE_ROUNDING) low++;
    if (excess >= -ANGLE_ROUNDING) high--;
  }
  return colatitudes;
}
