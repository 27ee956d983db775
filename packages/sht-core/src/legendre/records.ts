// The records that the Legendre kernels read, as offsets in doubles. The kernels are compiled with this file.

/** A block's colatitudes, its lanes, advance through a recurrence together. Four vectors hide the latency of a step. */
export const BLOCK_VECTORS = 4;

/** Steps that are tabulated at a time, so that the tables stay in the first cache. */
export const CHUNK_STEPS = 64;

/** Harmonics below this are left out of the sums. */
export const NEGLIGIBLE = 1e-18;

/** Each lane of each set has two complex sums. The sets are the orders m and −m of a complex scalar. */
export const SET_SUMS = 4;
export const MOST_SETS = 2;

export interface Records {
  readonly lanes: number;
  /** `x`: each lane's variable, less `shift`. `mix`: [lanes][2][2], the matrix that turns a lane's two sums into its two
   * values. `columns`: [lanes][2] 32-bit integers, where those values go. */
  readonly block: Record<"x" | "mix" | "columns" | "shift" | "size", number>;
  /** For one order, each lane's p(k − 1) and p(k) at `firstStep`, a 32-bit integer: where the block starts to count. */
  readonly start: Record<"previous" | "current" | "firstStep" | "size", number>;
  /** A block on its way: its latest two terms, then [MOST_SETS][SET_SUMS][lanes] sums. */
  readonly state: Record<"previous" | "current" | "sums" | "size", number>;
  /** `rows`: [CHUNK_STEPS + 2][lanes] terms. `partials`: [MOST_SETS][CHUNK_STEPS][SET_SUMS] vectors. Then each block's state. */
  readonly work: Record<"rows" | "partials" | "states", number>;
}

export function recordsFor(width: number): Records {
  const lanes = BLOCK_VECTORS * width;
  // A multiple of 4 KiB. Otherwise a load of a row would seem to the processor to depend on a recent store of a partial.
  const rows = MOST_SETS * CHUNK_STEPS * SET_SUMS * width;
  return {
    lanes,
    block: { x: 0, mix: lanes, columns: 5 * lanes, shift: 6 * lanes, size: 6 * lanes + width },
    start: { previous: 0, current: lanes, firstStep: 2 * lanes, size: 2 * lanes + 1 },
    state: { previous: 0, current: lanes, sums: 2 * lanes, size: (2 + MOST_SETS * SET_SUMS) * lanes },
    work: { partials: 0, rows, states: rows + (CHUNK_STEPS + 2) * lanes },
  };
}
