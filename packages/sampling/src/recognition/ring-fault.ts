import { MAX_RING_SAMPLES } from "../checks.js";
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

function likelyCounts(gaps: Float64Array): number[] {
  const found = gaps.length;
  const ascending = gaps.slice().sort();
  const bySpacing = [ascending[0], ascending[found >> 1]].map((gap) => Math.round(TURN / gap));
  return [found + 1, found, found - 1, ...bySpacing.filter((count) => count <= MAX_RING_SAMPLES)];
}

/** Lower is likelier. Absent points count by their share, as a file that was cut short lacks many at once. */
function implausibility({ ring, strays }: Guess, found: number): number {
  return strays.length + (2.9 * (ring.count - found + strays.length)) / ring.count;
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

  // The anchor is itself inexact, so allow twice the tolerance first. If that finds no fault, the fault is rounding.
  const counts = expectedCount === undefined ? likelyCounts(gaps) : [expectedCount];
  let { ring, strays } = bestGuess(theta, longitudes, counts, 2 * tolerance);
  if (strays.length === 0 && ring.count <= rows.length) {
    ({ ring, strays } = bestGuess(theta, longitudes, [rows.length], tolerance));
  }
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
