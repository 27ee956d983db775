import type { Points, Ring } from "@optisphere/sampling";
import type { Bands } from "./bands.js";
import { type Longitudes, placeOf, proposeLongitudes } from "./longitudes.js";

/** A whole ring, of whose samples the points take any, and any more than once. */
export interface OccupiedRing extends Ring {
  /** Indices of points. */
  readonly members: Int32Array;
  /** The sample that each member lies on. */
  readonly places: Int32Array;
  /** Whether the members are consecutive points, and are the ring's samples in order. */
  readonly isRun: boolean;
}

/** Both lists run from north to south. */
export interface Arrangement {
  readonly rings: readonly OccupiedRing[];
  readonly scattered: Int32Array;
}

const FEWEST_MEMBERS = 3;
const MOST_SAMPLES = 2 ** 17;

/** Sorts points into those on rings and the rest. No point is moved by more than 1e-14. */
export function findRings(points: Points, bandLimit: number, { order, starts }: Bands): Arrangement {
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
  // Rings that start at the same longitude share a table.
  let phi0 = phi[members[0]];
  for (let i = 1; i < count; i++) if (Math.abs(phi[members[i]]) < Math.abs(phi0)) phi0 = phi[members[i]];
  const longitudes: Longitudes = { count, phi0 };
  let isRun = true;
  for (let i = 0; i < count; i++) {
    const place = placeOf(phi[members[i]], longitudes);
    if (place < 0) return undefined;
    places[i] = place;
    if (place !== i || members[i] !== members[0] + i) isRun = false;
  }
  return { count, phi0, theta: theta[members[0]], members, places, isRun };
}

function partialRing({ theta, phi }: Points, band: Candidates, samplesPerMember: number): OccupiedRing | undefined {
  const angles = new Float64Array(band.members.length);
  for (let i = 0; i < angles.length; i++) angles[i] = phi[band.members[i]];
  const longitudes = proposeLongitudes(angles, Math.min(angles.length * samplesPerMember, MOST_SAMPLES));
  if (!longitudes) return undefined;
  let found = 0;
  for (let i = 0; i < angles.length; i++) {
    band.places[i] = placeOf(angles[i], longitudes);
    if (band.places[i] >= 0) found++;
  }
  if (found < FEWEST_MEMBERS || found * samplesPerMember < longitudes.count) return undefined;
  const onRing = (list: Int32Array): Int32Array =>
    found === list.length ? list : list.filter((_, i) => band.places[i] >= 0);
  const members = onRing(band.members);
  const { count, phi0 } = longitudes;
  return { count, phi0, theta: theta[members[0]], members, places: onRing(band.places), isRun: false };
}
