import type { Points } from "../grid.js";
import { formatAngle, strayError } from "./error.js";

/** The rows that share a colatitude. */
export interface Band {
  readonly theta: number;
  /** The least and the greatest colatitude among the rows. */
  readonly north: number;
  readonly south: number;
  readonly rows: Uint32Array;
  /** A further row, which repeats one of those a turn to the east. */
  readonly seam?: number;
}

/** Whether every row of the band is within the tolerance of a colatitude. */
export function liesAt(band: Pick<Band, "north" | "south">, theta: number, tolerance: number): boolean {
  return theta - band.north <= tolerance && band.south - theta <= tolerance;
}

function bandIndex(bands: readonly Band[], theta: number): number {
  let low = 0;
  let high = bands.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (theta > bands[middle].south) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The band that lies at a colatitude, if there is one. */
export function bandAt(bands: readonly Band[], theta: number, tolerance: number): Band | undefined {
  const band = bands[bandIndex(bands, theta - tolerance)];
  return liesAt(band, theta, tolerance) ? band : undefined;
}

function checkSpread(points: Points, sorted: Float64Array, tolerance: number): void {
  const [north, median, south] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  if (south - north <= 2 * tolerance) return;
  const theta = median - north > south - median ? north : south;
  const row = points.theta.indexOf(theta);
  throw strayError([row], { theta, phi: points.phi[row] }, `lies off the ring at theta = ${formatAngle(median)}`);
}

/** A sorted copy. The rows of a map come in order, one way or the other, and need no sorting. */
function inOrder(theta: Float64Array): Float64Array {
  const sorted = new Float64Array(theta);
  if (sorted[0] > sorted[sorted.length - 1]) sorted.reverse();
  for (let i = 1; i < sorted.length; i++) if (sorted[i] < sorted[i - 1]) return sorted.sort();
  return sorted;
}

/** Groups the rows by colatitude, from north to south. */
export function groupByColatitude(points: Points, tolerance: number): Band[] {
  const sorted = inOrder(points.theta);
  const rows = new Uint32Array(sorted.length);
  const bands: Band[] = [];
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && sorted[end] - sorted[end - 1] <= 2 * tolerance) continue;
    checkSpread(points, sorted.subarray(start, end), tolerance);
    const extent = { north: sorted[start], south: sorted[end - 1] };
    const pole = [0, Math.PI].find((theta) => liesAt(extent, theta, tolerance));
    bands.push({ ...extent, theta: pole ?? (extent.north + extent.south) / 2, rows: rows.subarray(start, end) });
    start = end;
  }
  const filled = new Uint32Array(bands.length);
  for (let row = 0, index = 0; row < rows.length; row++) {
    if (row === 0 || points.theta[row] !== points.theta[row - 1]) index = bandIndex(bands, points.theta[row]);
    bands[index].rows[filled[index]++] = row;
  }
  return bands;
}
