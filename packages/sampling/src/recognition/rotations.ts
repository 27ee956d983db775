import { isPole } from "../colatitudes.js";
import { firstLongitude, type LongitudeFit, offStep, TURN } from "./longitudes.js";

/** Whole rings, before their first longitudes are settled. */
export interface FittedRing extends LongitudeFit {
  readonly theta: number;
  readonly count: number;
}

/** Rounding in longitudes of a few turns. */
const ROUNDING = 1e-14;

/** Where files start their rings: at 0°, or half a step east of it (cell centres), or the same from 180°. */
const USUAL_STARTS: readonly ((count: number) => number)[] = [
  () => 0,
  (count) => Math.PI / count,
  (count) => (count % 2 === 0 ? 0 : Math.PI / count),
  (count) => (count % 2 === 0 ? Math.PI / count : 0),
];

function miss({ centre, count }: FittedRing, start: number): number {
  return Math.abs(offStep(centre - start, TURN / count));
}

/**
 * `phi0` of each ring. It is exact if all the rings share a usual start. Otherwise the rings were turned, and one that
 * lies near longitude 0 by chance must not be moved there.
 */
export function firstLongitudes(rings: readonly FittedRing[]): number[] {
  const fits = (ring: FittedRing, start: number): boolean => miss(ring, start) <= ring.slack;
  const shared = USUAL_STARTS.find((start) =>
    rings.every((ring) => isPole(ring.theta) || fits(ring, start(ring.count))),
  );
  return rings.map((ring) => {
    if (shared && fits(ring, shared(ring.count))) return shared(ring.count);
    return miss(ring, 0) <= Math.min(ring.slack, ring.scatter + ROUNDING) ? 0 : firstLongitude(ring.centre, ring.count);
  });
}
