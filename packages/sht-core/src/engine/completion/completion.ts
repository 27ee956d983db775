// Completes the ring table, from the highest order down. G(m) is read off the rings that resolve order m, fitted,
// evaluated at the other columns, and subtracted from the rings that alias it, which leaves them clean for lower m.
import type { Address } from "@optisphere/legendre/engine";
import type { Machine } from "../machine.js";
import { exchange, type RingTable, type Rows } from "../ring-table.js";
import { type CauchyConvolution, convolveRow } from "./cauchy-convolution.js";
import type { CauchyMatrix } from "./cauchy-matrix.js";

export type Completion = CauchyConvolution | CauchyMatrix;

export interface CompletionJob {
  readonly machine: Machine;
  readonly rings: RingTable;
  readonly completion: Completion;
  readonly work: Address;
}

/** Fills one row, which must hold zeros, from the spectra. All higher orders must have been completed. */
export function completeRow(job: CompletionJob, row: Rows): void {
  exchange(job.machine, job.rings, "unfold", "resolved", row);
  addFit(job, row, false);
  exchange(job.machine, job.rings, "fold", "aliased", row);
}

/** The adjoint of `completeRow`, so lower orders come first. */
export function spreadRow(job: CompletionJob, row: Rows): void {
  exchange(job.machine, job.rings, "unfold", "aliased", row);
  addFit(job, row, true);
  exchange(job.machine, job.rings, "fold", "resolved", row);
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
