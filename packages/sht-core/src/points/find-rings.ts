import type { Points, Ring } from "@optisphere/sampling";
import { type Bands, endOfRun } from "./bands.js";
import { findPlaces, isFullTurn, proposeLongitudes } from "./longitudes.js";

/** A whole ring, of whose samples the points take any, and any more than once. */
export interface OccupiedRing extends Ring {
  /** Indices of points. */
  readonly members: Int32Array;
  /** The sample that each member lies on. */
  readonly places: Int32Array;
}

/** A ring whose samples are the points from `first` on, in order. */
export interface ListedRing extends Ring {
  readonly first: number;
}

/** Both lists run from north to south. */
export interface Arrangement<Kind extends Ring = OccupiedRing | ListedRing> {
  readonly rings: readonly Kind[];
  readonly scattered: Int32Array;
}

const FEWEST_MEMBERS = 3;
const MOST_SAMPLES = 2 ** 17;

/** The rings of points that are listed ring by ring, as most maps are. They need no sorting and no table of places. */
export function listedRings({ theta, phi }: Points): Arrangement<ListedRing> | undefined {
  const rings: ListedRing[] = [];
  for (let first = 0, end = 0; first < theta.length; first = end) {
    end = endOfRun(theta, first);
    const count = end - first;
    if (count < FEWEST_MEMBERS || count > MOST_SAMPLES || !isFullTurn(phi, first, end)) return undefined;
    rings.push({ count, phi0: phi[first], theta: theta[first], first });
  }
  return { rings: rings.sort((a, b) => a.theta - b.theta), scattered: new Int32Array(0) };
}

/** Sorts points into those on rings and the rest. No point is moved by more than 1e-14. */
export function findRings(points: Points, bandLimit: number, { order, starts }: Bands): Arrangement<OccupiedRing> {
  // A ring pays while its FFT costs less than the Legendre sums that it saves. The cap bounds its memory.
  const samplesPerMember = Math.min(Math.max(bandLimit ** 2 / 128, 8), 256);
  const rings: OccupiedRing[] = [];
  const scattered: number[] = [];
  const places = new Int32Array(order.length);
  for (let band = 0; band + 1 < starts.length; band++) {
    const [start, end] = [starts[band], starts[band + 1]];
    let ring: OccupiedRing | undefined;
    if (end - start >= FEWEST_MEMBERS) {
      const candidates = { members: order.subarray(start, end), places: places.subarray(start, end) };
      ring = wholeRing(points, candidates) ?? partialRing(points, candidates, samplesPerMember);
    }
    if (ring) rings.push(ring);
    if (ring?.members.length === end - start) continue;
    for (let i = start; i < end; i++) if (!ring || places[i] < 0) scattered.push(order[i]);
  }
  return { rings, scattered: Int32Array.from(scattered) };
}

/** The points of one band, and room for their places, where −1 marks a stray. */
type Candidates = Pick<OccupiedRing, "members" | "places">;

/** The usual case needs no sorting: the ring has as many samples as there are points. */
function wholeRing({ theta, phi }: Points, { members, places }: Candidates): OccupiedRing | undefined {
  const count = members.length;
  if (count > MOST_SAMPLES) return undefined;
  const phi0 = nearestToZero(phi, members);
  if (findPlaces(phi, members, { count, phi0 }, places) < count) return undefined;
  return { count, phi0, theta: theta[members[0]], members, places };
}

/** Rings that start at the same longitude share a table. */
function nearestToZero(phi: Float64Array, members: Int32Array): number {
  let nearest = phi[members[0]];
  for (let i = 1; i < members.length; i++) if (Math.abs(phi[members[i]]) < Math.abs(nearest)) nearest = phi[members[i]];
  return nearest;
}

function partialRing({ theta, phi }: Points, band: Candidates, samplesPerMember: number): OccupiedRing | undefined {
  const angles = new Float64Array(band.members.length);
  for (let i = 0; i < angles.length; i++) angles[i] = phi[band.members[i]];
  const longitudes = proposeLongitudes(angles, Math.min(angles.length * samplesPerMember, MOST_SAMPLES));
  if (!longitudes) return undefined;
  const found = findPlaces(phi, band.members, longitudes, band.places);
  if (found < FEWEST_MEMBERS || found * samplesPerMember < longitudes.count) return undefined;
  const onRing = (list: Int32Array): Int32Array =>
    found === list.length ? list : list.filter((_, i) => band.places[i] >= 0);
  const members = onRing(band.members);
  const { count, phi0 } = longitudes;
  return { count, phi0, theta: theta[members[0]], members, places: onRing(band.places) };
}
