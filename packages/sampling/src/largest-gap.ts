import { checkFinite, checkNumbers, checkOptions, PROGRESS_OPTIONS, withProgress } from "@optisphere/legendre/shared";
import type { Points } from "./grid.js";
import { PointTree } from "./point-tree.js";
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

const TOLERANCE = 1e-4;
/** The search starts from this many bands of colatitude, each of twice as many cells. */
const BANDS = 16;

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
    const all = options.antipodal ? vectors.flatMap((vector) => [vector, vector.map((x) => -x)]) : vectors;
    const tree = new PointTree(Float64Array.from(all.flat()));
    let best: Gap = { radius: 0, theta: 0, phi: 0 };
    const probe = (theta: number, phi: number): Gap => {
      const from = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
      const chord = Math.sqrt(tree.search(from, (_, squaredChord) => squaredChord));
      const gap = { radius: 2 * Math.asin(Math.min(1, chord / 2)), theta, phi };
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
