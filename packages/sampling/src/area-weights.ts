import { checkFinite, checkNumbers } from "@optisphere/legendre/shared";
import type { Points } from "./grid.js";
import { PointTree } from "./point-tree.js";
import { vectorsOfPoints } from "./vectors.js";

const TURN = 2 * Math.PI;
/** Angles closer than this, in radians, are one. */
const SAME = 1e-6;
/** Points are on rings if they share colatitudes by this many on average. */
const RING_SIZE = 4;
/** A step between neighbours is a gap, which nobody stands for, if it is over this many times the next or usual one. */
const GAP = 2.5;
/** A scattered point stands for nothing further than this many mean spacings, or than `MAX_REACH` radians. */
const REACH = 2;
const MAX_REACH = 1.5;
const CORNERS = 12;

/** The rows in the order of their angles, with those at one angle together. */
function groupsBy(rows: readonly number[], angleOf: (row: number) => number): number[][] {
  const groups: number[][] = [];
  for (const row of [...rows].sort((a, b) => angleOf(a) - angleOf(b))) {
    const last = groups.at(-1);
    if (last && angleOf(row) - angleOf(last[0]) < SAME) last.push(row);
    else groups.push([row]);
  }
  return groups;
}

/** Shares a band of this height in z among a ring's points, halfway to their neighbours. */
function shareBand(ring: readonly number[], phi: Float64Array, height: number, areas: Float64Array): void {
  const east = (row: number): number => phi[row] + SAME / 2 - TURN * Math.floor((phi[row] + SAME / 2) / TURN);
  const groups = groupsBy(ring, east);
  const steps = groups.map(
    ([row], k) => (k + 1 < groups.length ? east(groups[k + 1][0]) : east(groups[0][0]) + TURN) - east(row),
  );
  const usual = [...steps].sort((a, b) => a - b)[(steps.length - 1) >> 1];
  const spans = steps.map((step) => (step > GAP * usual ? usual : step));
  for (const [k, group] of groups.entries()) {
    const width = (spans[k] + spans[(k || spans.length) - 1]) / 2;
    for (const row of group) areas[row] = (height * width) / group.length;
  }
}

function ringAreas({ theta, phi }: Points, rings: readonly number[][]): Float64Array {
  const areas = new Float64Array(theta.length);
  const colatitudes = rings.map(([row]) => theta[row]);
  // How far each ring reaches to the north and to the south: halfway to the next ring, or all the way to a pole.
  const reaches = colatitudes.map((at, j) => [
    j > 0 ? (at - colatitudes[j - 1]) / 2 : at,
    j + 1 < rings.length ? (colatitudes[j + 1] - at) / 2 : Math.PI - at,
  ]);
  for (const [j, ring] of rings.entries()) {
    const [north, south] = reaches[j];
    const isGap = (reach: number, other: number): boolean => other > SAME && reach > GAP * other;
    const [up, down] = [
      isGap(north, south) && j + 1 < rings.length ? south : north,
      isGap(south, north) && j > 0 ? north : south,
    ];
    const height = Math.cos(colatitudes[j] - up) - Math.cos(colatitudes[j] + down);
    if (Math.sin(colatitudes[j]) >= SAME) shareBand(ring, phi, height, areas);
    else for (const row of ring) areas[row] = (TURN * height) / ring.length;
  }
  return areas;
}

type Corner = readonly [x: number, y: number];

/** The part of a convex polygon where a·x + b·y ≤ c. */
function clipped(polygon: readonly Corner[], a: number, b: number, c: number): Corner[] {
  const kept: Corner[] = [];
  for (let i = 0; i < polygon.length; i++) {
    const [p, q] = [polygon[i], polygon[(i + 1) % polygon.length]];
    const [from, to] = [a * p[0] + b * p[1] - c, a * q[0] + b * q[1] - c];
    if (from <= 0) kept.push(p);
    if (from <= 0 === to <= 0) continue;
    const share = from / (from - to);
    kept.push([p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])]);
  }
  return kept;
}

/** The area of a point's Voronoi cell, cut out of its tangent plane, where great circles are straight lines. */
function cellArea(
  { tree, sites }: { readonly tree: PointTree; readonly sites: readonly number[][] },
  centre: readonly number[],
  theta: number,
  phi: number,
  outline: readonly Corner[],
): number {
  const south = [Math.cos(theta) * Math.cos(phi), Math.cos(theta) * Math.sin(phi), -Math.sin(theta)];
  const east = [-Math.sin(phi), Math.cos(phi)];
  let cell = outline;
  tree.search(centre, (site, squaredChord) => {
    const other = sites[site];
    const [x, y, z] = [other[0] - centre[0], other[1] - centre[1], other[2] - centre[2]];
    if (squaredChord > 0) {
      cell = clipped(cell, x * south[0] + y * south[1] + z * south[2], x * east[0] + y * east[1], squaredChord / 2);
    }
    // A point can cut the cell only from within twice the distance of its furthest corner.
    return 4 * cell.reduce((most, corner) => Math.max(most, corner[0] ** 2 + corner[1] ** 2), 0);
  });
  // The solid angle of each triangle of the centre and two corners, by Van Oosterom and Strackee's formula.
  return cell.reduce((sum, [x, y], i) => {
    const [u, v] = cell[(i + 1) % cell.length];
    const [p, q] = [Math.hypot(1, x, y), Math.hypot(1, u, v)];
    return sum + 2 * Math.atan2(x * v - y * u, p * q + p + q + 1 + x * u + y * v);
  }, 0);
}

function voronoiAreas(points: Points): Float64Array {
  const vectors = vectorsOfPoints(points);
  const places = new Map<string, number[]>();
  for (const [row, vector] of vectors.entries()) {
    const key = vector.map((x) => Math.round(x / SAME)).join();
    if (!places.get(key)?.push(row)) places.set(key, [row]);
  }
  const sites = Array.from(places.values(), ([row]) => vectors[row]);
  const tree = new PointTree(Float64Array.from(sites.flat()));
  const radius = Math.tan(Math.min(MAX_REACH, REACH * Math.sqrt((2 * TURN) / places.size)));
  const outline = Array.from(
    { length: CORNERS },
    (_, k): Corner => [radius * Math.cos((TURN * k) / CORNERS), radius * Math.sin((TURN * k) / CORNERS)],
  );
  const areas = new Float64Array(vectors.length);
  for (const rows of places.values()) {
    const area = cellArea({ tree, sites }, vectors[rows[0]], points.theta[rows[0]], points.phi[rows[0]], outline);
    for (const row of rows) areas[row] = area / rows.length;
  }
  return areas;
}

/**
 * The area that each point stands for, in steradians. On rings, that is its cell, which reaches halfway to the
 * neighbouring rings and longitudes. Otherwise it is the part of the sphere that is nearest to it. Points at one place
 * share its area. Large gaps go to nobody, so the sum is 4π only where the points cover the sphere.
 *
 * @example
 * const { coefficients } = fit(points, values, { bandLimit: 8, real: true, weights: areaWeights(points) });
 */
export function areaWeights(points: Points): Float64Array {
  const { theta, phi } = points;
  if (theta.length === 0) throw new RangeError("areaWeights needs at least one point, but got none.");
  checkFinite("theta", theta);
  checkNumbers("phi", phi, theta.length, "one for each theta");
  checkFinite("phi", phi);
  const stray = theta.find((angle) => angle < -SAME || angle > Math.PI + SAME);
  if (stray !== undefined) throw new RangeError(`theta must be from 0 to π, but holds ${stray}.`);
  const rings = groupsBy([...theta.keys()], (row) => theta[row]);
  // Repeats of one scattered point share a colatitude too, but are no ring.
  const spread = rings.filter((ring) => ring.some((row) => Math.abs(phi[row] - phi[ring[0]]) > SAME));
  const areRings = theta.length >= RING_SIZE * rings.length && 2 * spread.length > rings.length;
  return areRings ? ringAreas(points, rings) : voronoiAreas(points);
}
