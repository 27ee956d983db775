import type { Backend, KernelBackend } from "../backends/backend.js";
import type { Asking, Call } from "../calls/call.js";
import type { DenseMatrix } from "../linear-algebra/matrix.js";

/** Up to this many entries, a product takes at most about half the time of a transform. */
const MAX_ENTRIES: Record<Backend, number> = { simd: 2 ** 17, portable: 2 ** 14 };
const MIN_SIGNALS = 32;

/**
 * Whether a call is quicker through the operation's matrix, which costs a transform for each column.
 * A matrix made earlier does not count, so that no result depends on earlier calls.
 */
export function matrixPays({ signals, inputLength, outputLength }: Call, backend: KernelBackend): boolean {
  return signals >= Math.max(MIN_SIGNALS, 2 * inputLength) && inputLength * outputLength <= MAX_ENTRIES[backend.kind];
}

/** The matrix of a linear map, from what it makes of unit vectors. Real and imaginary parts count as separate values. */
export function* tabulate(
  { inputLength: columns, outputLength: rows }: Call,
  map: (input: Float64Array) => Asking<Float64Array>,
): Asking<DenseMatrix> {
  const entries = new Float64Array(rows * columns);
  const unit = new Float64Array(columns);
  for (let column = 0; column < columns; column++) {
    unit[column] = 1;
    entries.set(yield* map(unit), column * rows);
    unit[column] = 0;
  }
  return { rows, columns, entries };
}
