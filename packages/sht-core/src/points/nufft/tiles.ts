import type { Points } from "@optisphere/sampling";
import { BAND_ROWS, type Torus } from "./torus.js";

/** A slab of consecutive points by band and, within it, by longitude, so that neighbours find their samples in the cache. */
export interface TiledPoints {
  /** The slab's first point. */
  readonly first: number;
  /** Band k has the points from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  /** The index that each point had. */
  readonly indices: Int32Array;
  /** These two are as in kernels/points/stencils.ts. */
  readonly corners: Int32Array;
  readonly offsets: Float64Array;
}

const TILE_COLUMNS = 32;

/** 2π − 2·Math.PI. */
const TURN_LOW = 2.4492935982947064e-16;

/** Up to here, a number of steps times a step in single precision is exact. */
const MOST_STEPS = 2 ** 28;

function reduced(phi: number, density: number): number {
  return Math.abs(phi * density) < MOST_STEPS ? phi : Math.atan2(Math.sin(phi), Math.cos(phi));
}

function wrapped(column: number, size: number): number {
  if (column >= 0 && column < size) return column;
  return column - size * Math.floor(column / size);
}

/** Sorting more points at once would miss the cache. */
const SLAB_POINTS = 2 ** 20;

/** Each slab repeats the FFTs of the rows, so it is also large enough to outweigh them. */
export function sortIntoSlabs(points: Points, torus: Torus): TiledPoints[] {
  const { length } = points.theta;
  const slabs = Math.ceil(length / Math.max(SLAB_POINTS, torus.size ** 2 / 4));
  return Array.from({ length: slabs }, (_, slab) => {
    const [first, end] = [slab, slab + 1].map((edge) => Math.floor((edge * length) / slabs));
    return sortIntoTiles(points, first, end, torus);
  });
}

/** A counting sort. */
function sortIntoTiles(points: Points, first: number, end: number, torus: Torus): TiledPoints {
  const across = Math.ceil(torus.size / TILE_COLUMNS);
  const next = countTiles(points, first, end, torus, across);
  for (let tile = 1; tile < next.length; tile++) next[tile] += next[tile - 1];
  const count = end - first;
  const tiled = {
    first,
    starts: Int32Array.from({ length: torus.bands + 1 }, (_, band) => next[band * across]),
    indices: new Int32Array(count),
    corners: new Int32Array(count),
    offsets: new Float64Array(2 * count),
  };
  fillTiles(points, torus, across, next, tiled);
  return tiled;
}

function tileOf(row: number, column: number, across: number): number {
  return ((row / BAND_ROWS) | 0) * across + ((column / TILE_COLUMNS) | 0);
}

/** Entry k + 1 counts the points of tile k. */
function countTiles({ theta, phi }: Points, first: number, end: number, torus: Torus, across: number): Int32Array {
  const { size, support, bands } = torus;
  const counts = new Int32Array(bands * across + 1);
  const density = size / (2 * Math.PI);
  const margin = (support >> 1) - 1;
  for (let i = first; i < end; i++) {
    const steps = Math.floor(reduced(phi[i], density) * density) | 0;
    counts[tileOf((theta[i] * density) | 0, wrapped(steps - margin, size) | 0, across) + 1]++;
  }
  return counts;
}

function fillTiles({ theta, phi }: Points, torus: Torus, across: number, next: Int32Array, tiled: TiledPoints): void {
  const { size, support, parts, rowStride } = torus;
  const { first, indices, corners, offsets } = tiled;
  const density = size / (2 * Math.PI);
  const margin = (support >> 1) - 1;
  // The step in two parts keeps every digit of an angle, whose rounding L would multiply.
  const step = Math.fround(1 / density);
  const stepLow = (2 * Math.PI - size * step + TURN_LOW) / size;
  for (let i = first; i < first + indices.length; i++) {
    const longitude = reduced(phi[i], density);
    const row = (theta[i] * density) | 0;
    const steps = Math.floor(longitude * density) | 0;
    const column = wrapped(steps - margin, size) | 0;
    const place = next[tileOf(row, column, across)]++;
    indices[place] = i;
    corners[place] = (row % BAND_ROWS) * rowStride + parts * column;
    offsets[2 * place] = 2 * density * (theta[i] - row * step - row * stepLow) - 1;
    offsets[2 * place + 1] = 2 * density * (longitude - steps * step - steps * stepLow) - 1;
  }
}
