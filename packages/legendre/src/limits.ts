/**
 * The largest band limit L that optisphere accepts. Degrees are below it.
 *
 * @example
 * const bandLimit = Math.min(highestDegree + 1, MAX_BAND_LIMIT);
 */
export const MAX_BAND_LIMIT = 4096;

function shown(value: unknown): string {
  return typeof value === "number" ? String(value) : `a value of type ${typeof value}`;
}

export function checkInteger(name: string, value: number, lowest: number, highest: number): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new RangeError(`${name} must be an integer from ${lowest} to ${highest}, got ${shown(value)}.`);
}

export function checkAngle(name: string, value: number): void {
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be a finite angle in radians, got ${shown(value)}.`);
}

export function checkColatitude(theta: number): void {
  checkAngle("theta", theta);
  if (theta >= 0 && theta <= Math.PI) return;
  throw new RangeError(
    `theta must be from 0 to π, got ${theta}. It is in radians from the north pole: convert degrees and latitudes first.`,
  );
}
