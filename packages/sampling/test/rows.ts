import { expect } from "vitest";
import { GridRecognitionError, gridPoints, recognizeGrid } from "../src/index.js";

/** A grid's points as [theta, phi] rows. */
export function rowsOf(grid) {
  const { theta, phi } = gridPoints(grid);
  return Array.from(theta, (colatitude, i) => [colatitude, phi[i]]);
}

export function recognize(rows, options?) {
  return recognizeGrid(
    { theta: Float64Array.from(rows, ([theta]) => theta), phi: Float64Array.from(rows, ([, phi]) => phi) },
    options,
  );
}

export function refusal(rows, options?) {
  try {
    recognize(rows, options);
  } catch (error) {
    if (error instanceof GridRecognitionError) return error;
    throw error;
  }
  return expect.fail("The rows were accepted.");
}

export function shuffled(rows, seed = 1) {
  const keyed = rows.map((row, i) => ({ row, key: Math.sin((i + seed) * 12345.678) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ row }) => row);
}

export const gridOf = (bandLimit, counts, theta, phi0 = (_k) => 0) => ({
  bandLimit,
  rings: counts.map((count, k) => ({ theta: theta(k), count, phi0: phi0(k) })),
});

/** L² samples on rotated rings at colatitudes of no named grid. */
export const ownGrid = (L) =>
  gridOf(
    L,
    Array.from({ length: L }, (_, k) => 2 * k + 1),
    (k) => 1.5 + (-1) ** k * 1.4 * (1 - k / L),
    (k) => 0.7 * k + 0.1,
  );

/** Equal rings at the midpoints of L equal steps in colatitude. */
export const midpointGrid = (L, count = 2 * L) => gridOf(L, new Array(L).fill(count), (k) => (Math.PI * (k + 0.5)) / L);
