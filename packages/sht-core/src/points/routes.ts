import type { Points } from "@optisphere/sampling";
import { MAX_HEAP_DOUBLES } from "../backends/backend.js";
import { bandsOf } from "./bands.js";
import { type Chunk, splitIntoChunks } from "./chunk.js";
import { type Arrangement, findRings, listedRings } from "./find-rings.js";
import { nufftChunk } from "./nufft/nufft-chunk.js";
import { type Torus, torusFor } from "./nufft/torus.js";
import { supportFor } from "./nufft/window.js";
import { ringChunk } from "./ring-chunk.js";
import { scatteredChunk } from "./scattered-chunk.js";

export interface RouteOptions {
  readonly bandLimit: number;
  readonly real: boolean;
  readonly accuracy: number;
}

/** Enough to outweigh the packing of the coefficients, and few enough that one order's values stay in the cache. */
const CHUNK_POINTS = 512;
/** Rings mostly come in pairs. */
const CHUNK_RINGS = 2 * CHUNK_POINTS;

// Rough times in nanoseconds, for a real signal on WebAssembly.
const PER_SAMPLE = 10;
const PER_STENCIL = 80;
const PER_TORUS = 50_000;

/** The Legendre sums at one colatitude, which a ring shares with its mirror image. */
const sumsCost = (bandLimit: number): number => 0.08 * bandLimit ** 2 + 10 * bandLimit + 200;

function nufftCost({ nodes, size }: Torus, bandLimit: number, points: number): number {
  return PER_TORUS + (nodes * sumsCost(bandLimit)) / 2 + (PER_SAMPLE * size ** 2) / 2 + PER_STENCIL * points;
}

function directCost({ rings, scattered }: Arrangement, bandLimit: number): number {
  const samples = rings.reduce((sum, ring) => sum + ring.count, 0);
  return (rings.length / 2 + scattered.length) * sumsCost(bandLimit) + PER_SAMPLE * samples;
}

/** The torus that is accurate enough, if it fits on a heap. The other tables take less room than it does. */
function usableTorus({ bandLimit, real, accuracy }: RouteOptions): Torus | undefined {
  const support = supportFor(accuracy, bandLimit);
  const torus = support === undefined ? undefined : torusFor(bandLimit, real, support);
  return torus && 2 * torus.parts * torus.size * bandLimit < MAX_HEAP_DOUBLES ? torus : undefined;
}

/** Takes the quicker route: Legendre sums at each ring and each other point, or a non-uniform FFT for all. */
export function chunksOf(points: Points, options: RouteOptions): Chunk[] {
  const { bandLimit } = options;
  const torus = usableTorus(options);
  const limit = torus ? nufftCost(torus, bandLimit, points.theta.length) : Number.POSITIVE_INFINITY;
  // Mirror images share their sums, and rounding may give a ring several colatitudes.
  const arrangement = listedRings(points) ?? sortedRings(points, bandLimit, (4 * limit) / sumsCost(bandLimit));
  if (arrangement && directCost(arrangement, bandLimit) <= limit) return directChunks(points, arrangement);
  return [nufftChunk(points, torus as Torus)];
}

function sortedRings(points: Points, bandLimit: number, mostColatitudes: number): Arrangement | undefined {
  const bands = bandsOf(points.theta, mostColatitudes);
  return bands && findRings(points, bandLimit, bands);
}

function directChunks(points: Points, { rings, scattered }: Arrangement): Chunk[] {
  const ofRings = splitIntoChunks(
    rings.length,
    (i) => rings[i].theta,
    (i) => rings[i].count,
    CHUNK_RINGS,
  );
  const ofPoints = splitIntoChunks(
    scattered.length,
    (i) => points.theta[scattered[i]],
    () => 1,
    CHUNK_POINTS,
  ).map((indices) => indices.map((i) => scattered[i]));
  return [
    ...ofRings.map((indices) => ringChunk(Array.from(indices, (i) => rings[i]))),
    ...ofPoints.map((members) => scatteredChunk(points, members)),
  ];
}
