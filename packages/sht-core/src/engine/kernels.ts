import type { Address, LegendreKernels } from "@optisphere/legendre/engine";
import type { DenseKernels } from "../dense/kernels.js";
import type { FourierMachine } from "../fourier/index.js";

/**
 * Works on `orderCount` rows of the ring table, for the orders direction·firstOrder, direction·(firstOrder + 1) …
 * A ring record is four 32-bit integers: sample count, offset of its spectrum, column, and the address of its table
 * of e^(imφ₀), or 0 if it starts at longitude 0. A real spectrum holds its upper half as conjugates in the lower.
 */
type FoldKernel = (
  rings: Address,
  ringCount: number,
  spectra: Address,
  real: boolean,
  rows: Address,
  rowStride: number,
  firstOrder: number,
  orderCount: number,
  direction: number,
  factor: number,
) => void;

/** The inner loops of the least-squares fits. completion/records.ts describes the records. */
export interface CompletionKernels {
  /** Takes `steps` steps of Stieltjes' recurrence from a function of even degree. `points` is a multiple of 8. */
  advanceStieltjes(state: Address, points: number, steps: number, symmetric: boolean): void;
  /**
   * Forms the sums of each entry of the list `from`, multiplies them by the matrix, and adds them into the columns of
   * the list `to`: weight·(second sum ± f·first sum) for each term. Swapping the lists transposes it.
   */
  addCauchySums(row: Address, from: Address, to: Address, matrix: Address, work: Address): void;
}

/** The inner loops on the ring table, whose rows hold G(m) for each column. Rows are complex and weights real. */
export interface TableKernels extends DenseKernels, CompletionKernels {
  /** Adds factor·G(m)·e^(imφ₀) into bin m mod n of each ring. */
  fold: FoldKernel;
  /** The adjoint of `fold`: it adds into the rows. */
  unfold: FoldKernel;
  /** to = weights·from, or with `add`, to += weights·from. */
  scaleRow(to: Address, from: Address, weights: Address, count: number, add: boolean): void;
  /** `scaleRow`, with a weight of 0 for each column whose flag byte is not `chosen`. */
  blendRow(
    to: Address,
    from: Address,
    weights: Address,
    flags: Address,
    count: number,
    chosen: number,
    add: boolean,
  ): void;
}

/** A heap and all the kernels that work on it. */
export interface Machine extends FourierMachine {
  readonly legendre: LegendreKernels;
  readonly table: TableKernels;
}
