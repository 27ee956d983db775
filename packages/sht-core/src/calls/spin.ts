import { describeValue } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";

export function checkSpin({ bandLimit, antipodal }: Omit<Grid, "rings">, spin: number, real: boolean): void {
  if (!Number.isInteger(spin)) throw new RangeError(`spin must be an integer, got ${describeValue(spin)}.`);
  if (spin === 0) return;
  if (Math.abs(spin) >= bandLimit) {
    throw new RangeError(
      `spin ${spin} needs a band limit above ${Math.abs(spin)}, got ${bandLimit}: a spin field has no lower degrees.`,
    );
  }
  if (antipodal) throw new RangeError(`An antipodal grid holds no spin field, got spin ${spin}. Use optimalGrid.`);
  if (real) throw new RangeError(`A field of spin ${spin} is complex, so real cannot be set.`);
}

/** Refuses coefficients that no harmonic of this spin goes with. `length` is the doubles per signal. */
export function checkLowDegrees(coefficients: Float64Array, length: number, spin: number): void {
  for (let start = 0; start < coefficients.length; start += length) {
    const index = coefficients.subarray(start, start + 2 * spin * spin).findIndex((value) => value !== 0);
    if (index < 0) continue;
    const l = Math.floor(Math.sqrt(index >> 1));
    throw new RangeError(
      `coefficients[${start + index}], at l = ${l}, m = ${(index >> 1) - l * l - l}, is ${coefficients[start + index]}, ` +
        `but a field of spin ${spin} has no degrees below ${Math.abs(spin)}. Set them to zero.`,
    );
  }
}

/** Whether the rings are at least as wide as those of `optimalGrid` with a guard of |spin|. */
export function hasGuardFor({ bandLimit, rings }: Grid, spin: number): boolean {
  const widestFirst = Int32Array.from(rings, (ring) => ring.count)
    .sort()
    .reverse();
  const needed = (k: number): number => Math.min(2 * (k + Math.abs(spin)) + 1, 2 * bandLimit - 1);
  return widestFirst.subarray(0, bandLimit - 1).every((count, i) => count >= needed(bandLimit - 1 - i));
}

/** The guard to recommend: |spin|, and L/128 more where L² samples alone are too noisy. */
export function guardFor({ bandLimit }: Grid, spin: number): number {
  return Math.abs(spin) + (bandLimit > 1024 ? Math.ceil(bandLimit / 128) : 0);
}
