import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { describeValue } from "@optisphere/legendre/shared";
import type { Grid } from "./grid.js";

// Room for the densest standard grid, 2L rings of 4L samples, at the largest band limit.
const MAX_RINGS = 4 * MAX_BAND_LIMIT;
export const MAX_RING_SAMPLES = 4 * MAX_BAND_LIMIT;
const MAX_SAMPLES = 8 * MAX_BAND_LIMIT ** 2;

function isIntegerBetween(value: unknown, least: number, most: number): boolean {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Throws a `RangeError` unless the band limit L is a whole number from 1 to 4096.
 *
 * @example
 * checkBandLimit(64); // passes
 * checkBandLimit(2.5); // throws
 */
export function checkBandLimit(bandLimit: unknown): asserts bandLimit is number {
  if (isIntegerBetween(bandLimit, 1, MAX_BAND_LIMIT)) return;
  throw new RangeError(
    `The band limit must be a whole number from 1 to ${MAX_BAND_LIMIT} (the highest degree plus one), ` +
      `but got ${describeValue(bandLimit)}.`,
  );
}

/** Checks one ring and returns its number of samples. */
function checkRing(ring: unknown, name: string): number {
  if (!isRecord(ring)) throw new TypeError(`${name} must be { theta, count, phi0 }, but got ${describeValue(ring)}.`);
  const { theta, count, phi0 } = ring;
  if (typeof theta !== "number" || !(theta >= 0 && theta <= Math.PI)) {
    throw new RangeError(
      `${name}.theta must be a colatitude in radians, from 0 to π, but got ${describeValue(theta)}.`,
    );
  }
  if (!isIntegerBetween(count, 1, MAX_RING_SAMPLES)) {
    throw new RangeError(
      `${name}.count must be a whole number from 1 to ${MAX_RING_SAMPLES}, but got ${describeValue(count)}.`,
    );
  }
  if (!Number.isFinite(phi0)) {
    throw new RangeError(`${name}.phi0 must be a finite longitude in radians, but got ${describeValue(phi0)}.`);
  }
  return count as number;
}

/**
 * Throws unless the value has the shape of a grid and is within the size limits: 16384 rings, 16384 samples on a
 * ring and 2²⁷ samples in all. It does not ask whether the rings determine a signal, as any grid suits the inverse
 * transform.
 *
 * @example
 * const grid: unknown = JSON.parse(text);
 * checkGrid(grid); // from here on, grid is a Grid
 */
export function checkGrid(grid: unknown): asserts grid is Grid {
  if (!isRecord(grid)) {
    throw new TypeError(`A grid must be { bandLimit, rings }, as from optimalGrid(L), but got ${describeValue(grid)}.`);
  }
  const { bandLimit, rings, antipodal } = grid;
  checkBandLimit(bandLimit);
  if (antipodal !== undefined && typeof antipodal !== "boolean") {
    throw new TypeError(`grid.antipodal must be true or false, but got ${describeValue(antipodal)}.`);
  }
  if (!Array.isArray(rings)) {
    throw new TypeError(`grid.rings must be an array of { theta, count, phi0 }, but got ${describeValue(rings)}.`);
  }
  if (!isIntegerBetween(rings.length, 1, MAX_RINGS)) {
    throw new RangeError(`A grid must have from 1 to ${MAX_RINGS} rings, but got ${rings.length}.`);
  }
  let samples = 0;
  for (let k = 0; k < rings.length; k++) samples += checkRing(rings[k], `grid.rings[${k}]`);
  if (samples > MAX_SAMPLES)
    throw new RangeError(`A grid may have ${MAX_SAMPLES} samples at most, but got ${samples}.`);
}
