import { rowStrideFor } from "../../engine/planner.js";

/**
 * Continued over the poles, a signal is a trigonometric polynomial in both angles. The torus samples it at
 * θ, φ = 2πj/size, twice as densely as it needs. Row 0 is the first that a stencil at the north pole covers.
 */
export interface Torus {
  /** The colatitudes of the Legendre sums. */
  readonly nodes: number;
  readonly size: number;
  readonly support: number;
  /** Doubles in a sample. */
  readonly parts: number;
  /** A row ends with a copy of its start, so that no stencil wraps. */
  readonly rowStride: number;
  /** Only one band of rows exists at a time. */
  readonly bands: number;
}

/** A band has the stencils that start in this many rows. */
export const BAND_ROWS = 32;

function isSmooth(length: number): boolean {
  let rest = length;
  for (const prime of [2, 3, 5, 7]) while (rest % prime === 0) rest /= prime;
  return rest === 1;
}

export function torusFor(bandLimit: number, real: boolean, support: number): Torus {
  let nodes = Math.max(bandLimit + (bandLimit % 2), support / 2);
  while (!isSmooth(nodes)) nodes += 2;
  const size = 4 * nodes;
  const parts = real ? 1 : 2;
  const rowStride = rowStrideFor((parts * (size + support)) / 2);
  return { nodes, size, support, parts, rowStride, bands: Math.floor(size / 2 / BAND_ROWS) + 1 };
}
