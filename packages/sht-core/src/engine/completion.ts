// Completes the ring table, from the highest order down. G(m) is read off the rings that resolve order m,
// interpolated to the other columns, and subtracted from the rings that alias it, which leaves them clean for lower m.
import type { Address, Layout } from "@optisphere/legendre/engine";
import type { FourierMachine } from "../fourier/index.js";
import { abscissasOf, BarycentricWeights, columnGap, type InterpolationProblem } from "./interpolation.js";
import type { Machine } from "./kernels.js";
import { type Mixer, matrixMixer, mix, withDirectPole } from "./mixer.js";
import { exchange, type RingTable, type Rows } from "./ring-table.js";

export interface Completion {
  readonly columns: number;
  readonly mixer: Mixer;
  /** Doubles per order in a table: a weight for each column (1/W at nodes, else W), then a flag byte for each. */
  readonly stride: number;
  /** For positive and for negative orders. They differ only with spin. */
  readonly tables: readonly [Address, Address];
  /** Order 0 needs no interpolation, as every column is a node. */
  readonly skipsOrderZero: boolean;
  /** The one order that is extrapolated to the south pole, and the mixer for it. */
  readonly pole?: { readonly order: number; readonly mixer: Mixer };
}

const NODE = 1;
const OTHER = 0;

/** The lattice's mixer, if given, carries a factor 2 sin θ at its sources, so the pole must not be a node. */
export function planCompletion(
  layout: Layout<FourierMachine>,
  problem: InterpolationProblem,
  lattice?: Mixer,
): Completion {
  const { bandLimit, spin, colatitudes, counts } = problem;
  const columns = colatitudes.length;
  const stride = columns + Math.ceil(columns / 8);
  const sourceFactors = Float64Array.from(colatitudes, ({ sin }) => (lattice ? 2 * sin : 1));
  const planTable = (signedSpin: number): Address =>
    layout.table(bandLimit * stride, (table, { bytes }, address) => {
      const orders = new BarycentricWeights({ ...problem, spin: signedSpin });
      for (let m = 0; m < bandLimit; m++) {
        const weights = table.subarray(m * stride, m * stride + columns);
        const flags = 8 * (address + m * stride + columns);
        const isNode = bytes.subarray(flags, flags + columns);
        orders.next(weights, isNode);
        invertAtNodes(weights, isNode, sourceFactors);
      }
    });
  const positive = planTable(spin);
  const x = abscissasOf(problem);
  return {
    columns,
    mixer: lattice ?? matrixMixer(layout, columns, counts.length, (i, j) => (i === j ? 0 : 1 / columnGap(x, i, j))),
    stride,
    tables: [positive, spin === 0 ? positive : planTable(-spin)],
    skipsOrderZero: lattice !== undefined && spin === 0,
    pole: lattice && spin !== 0 ? { order: spin, mixer: withDirectPole(layout, lattice, colatitudes) } : undefined,
  };
}

function invertAtNodes(weights: Float64Array, isNode: Uint8Array, factors: Float64Array): void {
  for (let i = 0; i < weights.length; i++) if (isNode[i]) weights[i] = 1 / (weights[i] * factors[i]);
}

export interface CompletionJob {
  readonly machine: Machine;
  readonly rings: RingTable;
  readonly completion: Completion;
  readonly work: Address;
}

/** Fills one row, which must hold zeros, from the spectra. All higher orders must have been completed. */
export function completeRow(job: CompletionJob, row: Rows): void {
  exchange(job.machine, job.rings, "unfold", "resolved", row);
  interpolate(job, row, false);
  exchange(job.machine, job.rings, "fold", "aliased", row);
}

/** The adjoint of `completeRow`, so lower orders come first. */
export function spreadRow(job: CompletionJob, row: Rows): void {
  exchange(job.machine, job.rings, "unfold", "aliased", row);
  interpolate(job, row, true);
  exchange(job.machine, job.rings, "fold", "resolved", row);
}

function interpolate({ machine, completion, work }: CompletionJob, row: Rows, transposed: boolean): void {
  const { columns, stride, tables, skipsOrderZero, pole } = completion;
  if (row.firstOrder === 0 && skipsOrderZero) return;
  const weights = tables[row.direction > 0 ? 0 : 1] + row.firstOrder * stride;
  const flags = weights + columns;
  const [from, to] = transposed ? [OTHER, NODE] : [NODE, OTHER];
  machine.table.blendRow(work, row.address, weights, flags, columns, from, false, false);
  const mixer = pole?.order === row.direction * row.firstOrder ? pole.mixer : completion.mixer;
  const product = mix(machine, mixer, transposed, work);
  machine.table.blendRow(row.address, product, weights, flags, columns, to, transposed, !transposed);
}
