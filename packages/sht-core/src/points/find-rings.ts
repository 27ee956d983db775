import type { Points, Ring } from "@optisphere/sampling";
import { placeOf, proposeLongitudes } from "./longitudes.js";

/** A whole ring, of whose samples the points take any, and any more than once. */
export interface OccupiedRing extends Ring {
  /** Indices of points. */
  readonly members: Int32Array;
  /** The sample that each member lies on. */
  readonly places: Int32Array;
}

/** Both lists run from north to south. */
export interface Arrangement {
  readonly rings: readonly OccupiedRing[];
  readonly scattered: Int32Array;
}

/** A few roundings of an angle near π. */
const COLATITUDE_ROUNDING = 4e-15;
const FEWEST_MEMBERS = 3;
const MOST_SAMPLES = 2 ** 17;

/** Sorts points into those on rings and the rest. No point is moved by more than 1e-14. */
export function findRings(points: Points, bandLimit: number): Arrangement {
  const { order, starts } = bandsOf(points.theta);
  // A ring pays while its FFT costs less than the Legendre sums that it saves. The cap bounds its memory.
  const samplesPerMember = Math.min(Math.max(bandLimit ** 2 / 128, 8), 256);
  const rings: OccupiedRing[] = [];
  const onRing = new Uint8Array(order.length);
  for (let band = 0; band + 1 < starts.length; band++) {
    if (starts[band + 1] - starts[band] < FEWEST_MEMBERS) continue;
    const ring = ringOf(points, order.subarray(starts[band], starts[band + 1]), samplesPerMember);
    if (!ring) continue;
    rings.push(ring);
    for (let i = 0; i < ring.members.length; i++) onRing[ring.members[i]] = 1;
  }
  let left = 0;
  for (let i = 0; i < order.length; i++) if (!onRing[order[i]]) order[left++] = order[i];
  return { rings, scattered: order.slice(0, left) };
}

function ringOf({ theta, phi }: Points, band: Int32Array, samplesPerMember: number): OccupiedRing | undefined {
  const angles = new Float64Array(band.length);
  for (let i = 0; i < band.length; i++) angles[i] = phi[band[i]];
  const longitudes = proposeLongitudes(angles, Math.min(band.length * samplesPerMember, MOST_SAMPLES));
  if (!longitudes) return undefined;
  const members = new Int32Array(band.length);
  const places = new Int32Array(band.length);
  let found = 0;
  for (let i = 0; i < band.length; i++) {
    members[found] = band[i];
    places[found] = placeOf(angles[i], longitudes);
    if (places[found] >= 0) found++;
  }
  if (found < FEWEST_MEMBERS || found * samplesPerMember < longitudes.count) return undefined;
  return {
    ...longitudes,
    theta: theta[members[0]],
    members: members.subarray(0, found),
    places: places.subarray(0, found),
  };
}

/** Groups equal colatitudes: band k is `order` from `starts[k]` up to `starts[k + 1]`. */
function bandsOf(theta: Float64Array): { order: Int32Array; starts: Int32Array } {
  // Sorting indices with a comparator would be several times slower than sorting the values and looking each up.
  const edges = Float64Array.from(theta).sort();
  const starts = new Int32Array(theta.length + 1);
  let bands = 0;
  for (let i = 0; i < edges.length; i++) {
    if (bands > 0 && edges[i] - edges[bands - 1] <= COLATITUDE_ROUNDING) continue;
    edges[bands] = edges[i];
    starts[bands++] = i;
  }
  starts[bands] = theta.length;
  const next = starts.slice(0, bands);
  const order = new Int32Array(theta.length);
  for (let i = 0, band = 0; i < theta.length; i++) {
    if (theta[i] !== theta[i - 1]) band = lastAtOrBelow(edges, bands, theta[i]);
    order[next[band]++] = i;
  }
  return { order, starts: starts.subarray(0, bands + 1) };
}

function lastAtOrBelow(sorted: Float64Array, length: number, value: number): number {
  let low = 0;
  for (let high = length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}
