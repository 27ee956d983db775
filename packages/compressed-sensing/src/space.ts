import type { Grid } from "@optisphere/sampling";
import type { KernelBackend } from "@optisphere/sht-core";

/** The kind of signal that is sought. Coefficient (l, m) is number l² + l + m, or that re, im pair. */
export interface CoefficientSpace {
  readonly bandLimit: number;
  readonly real: boolean;
  readonly spin: number;
  /** The grid that the signal lives on, if any. `sparseValues` and `nonNegative` speak of its samples. */
  readonly grid?: Grid;
  /** The back end for any transforms that a prior or a constraint runs. */
  readonly kernelBackend?: KernelBackend;
}

export function spaceOf({ bandLimit, real, spin, grid, kernelBackend }: CoefficientSpace): CoefficientSpace {
  return { bandLimit, real, spin, grid, kernelBackend };
}

/** Doubles per value. */
export function widthOf({ real }: CoefficientSpace): 1 | 2 {
  return real ? 1 : 2;
}

export function coefficientLength(space: CoefficientSpace): number {
  return widthOf(space) * space.bandLimit ** 2;
}

/** A spin field has no degrees below |s|, and an antipodal signal no odd ones. */
function holdsDegree({ spin, grid }: CoefficientSpace, degree: number): boolean {
  return degree >= Math.abs(spin) && !(grid?.antipodal && degree % 2 === 1);
}

/** An array shaped like the coefficients, with zero at the degrees that the space lacks. */
export function byDegree(space: CoefficientSpace, valueAt: (degree: number) => number): Float64Array {
  const values = new Float64Array(coefficientLength(space));
  const width = widthOf(space);
  for (let l = 0; l < space.bandLimit; l++) {
    if (holdsDegree(space, l)) values.fill(valueAt(l), width * l * l, width * (l + 1) ** 2);
  }
  return values;
}
