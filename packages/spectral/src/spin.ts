/** The spin of a field. */
export interface SpinOptions {
  /** The default is 0. Degrees start at |spin|. E and B modes have spin 2. */
  readonly spin?: number | undefined;
}

export function checkSpin(spin: number, bandLimit: number): void {
  if (!Number.isInteger(spin) || Math.abs(spin) >= bandLimit) {
    throw new RangeError(`spin must be a whole number with |spin| below the band limit ${bandLimit}, got ${spin}`);
  }
}

export function checkZeroBelowSpin(coefficients: Float64Array, width: number, spin: number): void {
  const found = coefficients.subarray(0, width * spin ** 2).findIndex((value) => value !== 0);
  if (found < 0) return;
  throw new RangeError(
    `degree ${Math.floor(Math.sqrt(found / width))} is not zero, but a field of spin ${spin} starts at degree ` +
      `${Math.abs(spin)}; set the lower degrees to zero, or check the spin`,
  );
}
