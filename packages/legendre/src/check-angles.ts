import { describeValue } from "./shared/checks.js";

export function checkAngle(name: string, value: number): void {
  if (!Number.isFinite(value))
    throw new RangeError(`${name} must be a finite angle in radians, got ${describeValue(value)}.`);
}

export function checkColatitude(theta: number): void {
  checkAngle("theta", theta);
  if (theta >= 0 && theta <= Math.PI) return;
  throw new RangeError(
    `theta must be from 0 to π, got ${theta}. It is in radians from the north pole: convert degrees and latitudes first.`,
  );
}
