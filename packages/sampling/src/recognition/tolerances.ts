import { describeValue } from "@optisphere/legendre/shared";

/**
 * The most that rounding can have moved each point, in radians.
 *
 * @example
 * const twoDecimals: Rounding = { theta: 0.005, phi: 0.005 };
 */
export interface Rounding {
  readonly theta: number;
  readonly phi: number;
  /** A further distance in any direction, as from rounded x, y and z. Near a pole it spans more longitude. */
  readonly arc?: number;
}

/** How far coordinates may be from a grid's, in radians. */
export interface Tolerances {
  /** From the middle of their ring. */
  readonly theta: number;
  /** From a named grid's colatitude. */
  readonly naming: number;
  phi(theta: number, count: number): number;
}

/** It admits six significant digits. */
export const DEFAULT_TOLERANCE = 1e-5;
const MAX_TOLERANCE = 0.1;
/** For numbers that were single precision before they were rounded again. */
const DOUBLE_ROUNDING = 1e-6;

export function uniformTolerances(tolerance: number): Tolerances {
  if (typeof tolerance !== "number" || !(tolerance > 0 && tolerance <= MAX_TOLERANCE)) {
    throw new RangeError(
      `The tolerance must be above 0 and at most ${MAX_TOLERANCE} radians, but got ${describeValue(tolerance)}.`,
    );
  }
  return { theta: tolerance, naming: tolerance, phi: (): number => tolerance };
}

function widened(error: number, most: number): number {
  return Math.max(DEFAULT_TOLERANCE, Math.min(error + DOUBLE_ROUNDING, most, MAX_TOLERANCE));
}

/** Tolerances that cover the rounding, but no more than `most` in colatitude or a quarter step in longitude. */
export function roundedTolerances({ theta, phi, arc = 0 }: Rounding, most: number): Tolerances {
  const across = widened(theta + arc, most);
  return {
    theta: across,
    naming: across,
    phi: (colatitude: number, count: number): number =>
      widened(phi + arc / Math.max(Math.sin(colatitude) - arc, arc, Number.MIN_VALUE), Math.PI / (2 * count)),
  };
}

export function checkRounding({ theta, phi, arc = 0 }: Rounding): void {
  for (const [name, error] of Object.entries({ theta, phi, arc })) {
    if (typeof error === "number" && error >= 0) continue;
    throw new RangeError(`rounding.${name} must be 0 or more radians, but got ${describeValue(error)}.`);
  }
}
