// Completes the ring table, from the highest order down. G(m) is read off the rings that resolve order m, fitted,
// evaluated at the other columns, and subtracted from the rings that alias it, which leaves them clean for lower m.
import type { Address } from "@optisphere/legendre/engine";
import type { Machine } from "../machine.js";
import { exchange, type RingRange, type RingTable, type Rows } from "../ring-table.js";
import { type CauchyConvolution, convolveRow } from "./cauchy-convolution.js";
import type { CauchyMatrix } from "./cauchy-matrix.js";

export type Completion = CauchyConvolution | CauchyMatrix;

export interface CompletionJob {
  readonly machine: Machine;
  readonly rings: RingTable;
  readonly completion: Completion;
  readonly work: Address;
}

/** The rows of the orders from..to − 1, and those of their negatives. */
export type RowsOf = (from: number, to: number) => Rows[];

/**
 * Most rings are clean for all of a batch's orders, or alias them all. Those are exchanged once, for all its rows,
 * which is far quicker. The few in between go order by order.
 */
function rangesOf(
  { aliasedCount, ringCount }: RingTable,
  first: number,
  end: number,
  m = first,
): Record<"clean" | "aliased" | "cleanAtOrder" | "aliasedAtOrder", RingRange> {
  const [low, middle, high] = [aliasedCount[first], aliasedCount[m], aliasedCount[end - 1]];
  return {
    aliased: { from: 0, to: low, aliased: true },
    aliasedAtOrder: { from: low, to: middle, aliased: true },
    cleanAtOrder: { from: middle, to: high },
    clean: { from: high, to: ringCount },
  };
}

/** Fills the rows of the orders first..end − 1, which must hold zeros. All higher orders must have been completed. */
export function completeRows(job: CompletionJob, rowsOf: RowsOf, first: number, end: number): void {
  const { machine, rings } = job;
  const { clean, aliased } = rangesOf(rings, first, end);
  for (const rows of rowsOf(first, end)) exchange(machine, rings, "unfold", clean, rows);
  for (let m = end - 1; m >= first; m--) {
    const { cleanAtOrder, aliasedAtOrder } = rangesOf(rings, first, end, m);
    for (const row of rowsOf(m, m + 1)) {
      exchange(machine, rings, "unfold", cleanAtOrder, row);
      addFit(job, row, false);
      exchange(machine, rings, "fold", aliasedAtOrder, row);
    }
  }
  for (const rows of rowsOf(first, end)) exchange(machine, rings, "fold", aliased, rows);
}

/** The adjoint of `completeRows`, so lower orders come first. */
export function spreadRows(job: CompletionJob, rowsOf: RowsOf, first: number, end: number): void {
  const { machine, rings } = job;
  const { clean, aliased } = rangesOf(rings, first, end);
  for (const rows of rowsOf(first, end)) exchange(machine, rings, "unfold", aliased, rows);
  for (let m = first; m < end; m++) {
    const { cleanAtOrder, aliasedAtOrder } = rangesOf(rings, first, end, m);
    for (const row of rowsOf(m, m + 1)) {
      exchange(machine, rings, "unfold", aliasedAtOrder, row);
      addFit(job, row, true);
      exchange(machine, rings, "fold", cleanAtOrder, row);
    }
  }
  for (const rows of rowsOf(first, end)) exchange(machine, rings, "fold", clean, rows);
}

function addFit({ machine, completion, work }: CompletionJob, row: Rows, transposed: boolean): void {
  if (completion.kind === "convolution") {
    convolveRow(machine, completion, row, transposed, work);
    return;
  }
  const lists = completion.lists[row.direction > 0 ? 0 : 1];
  const sources = lists[2 * row.firstOrder];
  const targets = lists[2 * row.firstOrder + 1];
  const [from, to] = transposed ? [targets, sources] : [sources, targets];
  machine.kernels.addCauchySums(row.address, from, to, completion.matrix, work);
}
