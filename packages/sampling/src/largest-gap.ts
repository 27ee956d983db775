import { checkFinite, checkNumbers, checkOptions, PROGRESS_OPTIONS, withProgress } from "@optisphere/legendre/shared";
import type { Points } from "./grid.js";
import { vectorsOfPoints } from "./vectors.js";

/** Options of {@link largestGap}. */
export interface LargestGapOptions {
  /** Each point stands for its opposite too. */
  readonly antipodal?: boolean;
  /** Told the fraction that is done. It never falls, and is 1 only at the end. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the call, by throwing its reason. It sees an abort made before the call or from `onProgress`. */
  readonly signal?: AbortSignal;
}

/** A cap with no point inside. All three angles are in radians. */
export interface Gap {
  /** The angle from the centre to the nearest point. */
  readonly radius: number;
  /** The colatitude of the centre. */
  readonly theta: number;
  /** The longitude of the centre. */
  readonly phi: number;
}

/** A box of a k-d tree. It has either vectors or two halves. */
export interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly vectors: readonly number[][];
  readonly halves?: readonly [Box, Box];
}

const TOLERANCE = 1e-4;
const LEAF = 12;
/** The search starts from this many bands of colatitude, each of twice as many cells. */
const BANDS = 16;

/** The k-d tree of some unit vectors. */
export function boxOf(vectors: number[][]): Box {
  const low = [0, 1, 2].map((axis) => vectors.reduce((least, vector) => Math.min(least, vector[axis]), 1));
  const high = [0, 1, 2].map((axis) => vectors.reduce((most, vector) => Math.max(most, vector[axis]), -1));
  if (vectors.length <= LEAF) return { low, high, vectors };
  const widths = high.map((end, axis) => end - low[axis]);
  const axis = widths.indexOf(Math.max(...widths));
  const middle = low[axis] + widths[axis] / 2;
  const [below, above] = [vectors.filter((v) => v[axis] < middle), vectors.filter((v) => v[axis] >= middle)];
  // They are one point, to rounding.
  if (below.length === 0) return { low, high, vectors: [vectors[0]] };
  return { low, high, vectors: [], halves: [boxOf(below), boxOf(above)] };
}

/** The squared distance from a vector to the nearest place in a box. */
export function squaredChordToBox({ low, high }: Box, from: readonly number[]): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += Math.max(0, low[axis] - from[axis], from[axis] - high[axis]) ** 2;
  return sum;
}

/** The least squared chord to a vector in the box, or `known` if that is less. */
function nearest({ vectors, halves }: Box, from: readonly number[], known: number): number {
  let least = known;
  if (!halves) {
    for (const v of vectors)
      least = Math.min(least, (v[0] - from[0]) ** 2 + (v[1] - from[1]) ** 2 + (v[2] - from[2]) ** 2);
    return least;
  }
  const [first, second] = [squaredChordToBox(halves[0], from), squaredChordToBox(halves[1], from)];
  const closer = first <= second ? 0 : 1;
  if (Math.min(first, second) < least) least = nearest(halves[closer], from, least);
  return Math.max(first, second) < least ? nearest(halves[1 - closer], from, least) : least;
}

/**
 * The largest cap that holds no point: its centre is the place farthest from them all. The radius is right to 1 part
 * in 10,000.
 *
 * @example
 * const degrees = (largestGap(gridPoints(compactGrid(16))).radius * 180) / Math.PI;
 */
export function largestGap(points: Points, options: LargestGapOptions = {}): Gap {
  checkOptions("largestGap", options, { antipodal: "boolean", ...PROGRESS_OPTIONS });
  if (points.theta.length === 0) throw new RangeError("largestGap needs at least one point, but got none.");
  checkFinite("theta", points.theta);
  checkNumbers("phi", points.phi, points.theta.length, "one for each theta");
  return withProgress(options, (report) => {
    const vectors = vectorsOfPoints(points);
    const tree = boxOf(options.antipodal ? vectors.flatMap((vector) => [vector, vector.map((x) => -x)]) : vectors);
    let best: Gap = { radius: 0, theta: 0, phi: 0 };
    const probe = (theta: number, phi: number): Gap => {
      const from = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
      const gap = { radius: 2 * Math.asin(Math.sqrt(nearest(tree, from, 4)) / 2), theta, phi };
      if (gap.radius > best.radius) best = gap;
      return gap;
    };
    // Branch and bound: within a cell the radius grows by no more than the distance from its centre.
    const explore = ({ radius, theta, phi }: Gap, halfHeight: number, halfTurn: number): void => {
      const halfWidth = halfTurn * Math.min(1, Math.sin(theta) + halfHeight);
      if (radius + Math.sqrt(halfHeight ** 2 + halfWidth ** 2) <= best.radius * (1 + TOLERANCE)) return;
      const [down, east] = halfHeight > halfWidth ? [halfHeight / 2, 0] : [0, halfTurn / 2];
      const [a, b] = [probe(theta - down, phi - east), probe(theta + down, phi + east)];
      for (const half of a.radius > b.radius ? [a, b] : [b, a]) explore(half, halfHeight - down, halfTurn - east);
    };
    // A pole is the centre of no cell, but often of the gap.
    probe(0, 0);
    probe(Math.PI, 0);
    const side = Math.PI / BANDS;
    const cells = Array.from({ length: 2 * BANDS * BANDS }, (_, i) =>
      probe(side * ((i % BANDS) + 0.5), side * (Math.floor(i / BANDS) + 0.5)),
    ).sort((a, b) => b.radius - a.radius);
    for (const [i, cell] of cells.entries()) {
      explore(cell, side / 2, side / 2);
      report(i / cells.length);
    }
    return best;
  });
}
