import { MAX_RING_SAMPLES } from "../checks.js";
import { isPole } from "../colatitudes.js";
import type { Ring } from "../grid.js";
import { sampleLongitude } from "../points.js";
import type { Band } from "./bands.js";
import { formatPosition, GridRecognitionError, missingError, strayError } from "./error.js";
import { firstLongitude, nearestSample, offStep, TURN } from "./longitudes.js";

/** A ring that the longitudes may have been meant as, and the indices of those that miss it. */
interface Guess {
  readonly ring: Ring;
  readonly strays: readonly number[];
}

/** Any one longitude may be the stray, so a few are tried as the ring's anchor. */
const ANCHORS = 3;

/** The gap east of each longitude, in ascending order of longitude. */
function gapsBetween(sorted: Float64Array): Float64Array {
  return sorted.map((phi, i) => (i + 1 < sorted.length ? sorted[i + 1] : sorted[0] + TURN) - phi);
}

/** Near the number found, or such that the narrowest or the median gap is a whole number of steps. */
function likelyCounts(gaps: Float64Array, theta: number): number[] {
  const found = gaps.length;
  const ascending = gaps.slice().sort();
  const steps = [ascending[found >> 1], ascending[0], ascending[0] / 2, ascending[0] / 3];
  const counts = [found + 1, found, found - 1, ...steps.map((step) => Math.round(TURN / step))];
  return counts.filter((count) => count >= (isPole(theta) ? 1 : 3) && count <= Math.max(found, MAX_RING_SAMPLES));
}

/**
 * Lower is likelier. Absent points count by their share, as a file that was cut short lacks many at once. The weight
 * is just enough for a stray midway between two of three samples not to pass as four samples of six.
 */
function implausibility({ ring, strays }: Guess, found: number): number {
  return strays.length + (3.1 * (ring.count - found + strays.length)) / ring.count;
}

function bestGuess(theta: number, longitudes: Float64Array, counts: readonly number[], tolerance: number): Guess {
  const indices = Array.from(longitudes.keys());
  const guesses = counts.flatMap((count) =>
    [0, ...longitudes.subarray(0, ANCHORS)].map((anchor) => ({
      ring: { theta, count, phi0: firstLongitude(anchor, count) },
      strays: indices.filter((i) => Math.abs(offStep(longitudes[i] - anchor, TURN / count)) > tolerance),
    })),
  );
  const found = longitudes.length;
  return guesses.reduce((best, next) => (implausibility(next, found) < implausibility(best, found) ? next : best));
}

function intendedRing(
  theta: number,
  longitudes: Float64Array,
  gaps: Float64Array,
  tolerance: number,
  expectedCount?: number,
): Guess {
  const counts = likelyCounts(gaps, theta);
  // An anchor is itself inexact, hence twice the tolerance.
  const reach = 2 * tolerance;
  if (expectedCount !== undefined) {
    const expected = bestGuess(theta, longitudes, [expectedCount], reach);
    if (expected.strays.length === 0 && expectedCount > longitudes.length) return expected;
    counts.unshift(expectedCount);
  }
  const guess = bestGuess(theta, longitudes, counts, reach);
  if (guess.strays.length > 0 || guess.ring.count > longitudes.length) return guess;
  // Nothing is absent or far out, so some longitudes are just beyond the tolerance.
  return bestGuess(theta, longitudes, [longitudes.length], tolerance);
}

function repeatError(
  { theta, rows }: Band,
  longitudes: Float64Array,
  phi: number,
  reach: number,
): GridRecognitionError {
  const repeats = rows.filter((_, i) => Math.abs(offStep(longitudes[i] - phi, TURN)) <= reach);
  const reason = `The point at ${formatPosition({ theta, phi })} is repeated. Keep one row for each point.`;
  return new GridRecognitionError("repeated", reason, Array.from(repeats), { theta, phi });
}

/** Explains why a band's longitudes are not a whole ring: one of `expectedCount` samples, where that is known. */
export function ringFault(
  band: Band,
  longitudes: Float64Array,
  tolerance: number,
  expectedCount?: number,
): GridRecognitionError {
  const { theta, rows } = band;
  const sorted = longitudes.map((phi) => firstLongitude(phi, 1)).sort();
  const gaps = gapsBetween(sorted);
  const repeat = gaps.findIndex((gap) => gap <= 2 * tolerance);
  if (repeat >= 0) return repeatError(band, longitudes, sorted[repeat], 3 * tolerance);

  const { ring, strays } = intendedRing(theta, longitudes, gaps, tolerance, expectedCount);
  if (strays.length > 0) {
    const strayRows = strays.map((i) => rows[i]);
    const why = `is not among the ${ring.count} evenly spaced samples of its ring`;
    return strayError(strayRows, { theta, phi: longitudes[strays[0]] }, why);
  }
  const taken = new Uint8Array(ring.count);
  for (const phi of longitudes) taken[nearestSample(phi, ring.phi0, ring.count)] = 1;
  const phi = sampleLongitude(ring, taken.indexOf(0));
  return missingError({ theta, phi }, `its ring has ${rows.length} of ${ring.count} samples`);
}
