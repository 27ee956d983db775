import type { Address } from "./layout.js";

/** The Legendre stage's inner loops. assembly/index.ts and portable-kernels.ts both provide them. */
export interface LegendreKernels {
  /**
   * Runs one order's recurrence for each block, and forms two complex sums per lane: Σ p(k)·packed(k, 0 or 1). The
   * lane's matrix turns them into its two values. Transposed, it adds the values into `packed` instead.
   * `sets` lists of packed coefficients lie back to back and share the recurrence.
   */
  sumOrder(
    transposed: boolean,
    steps: Address,
    stepCount: number,
    blocks: Address,
    blockCount: number,
    starts: Address,
    packed: Address,
    sets: number,
    values: Address,
    valueStride: number,
    work: Address,
  ): void;
}
