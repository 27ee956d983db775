// The Cauchy sums by FFTs, on the lattice. Its mixer carries a factor 2 sin θ at the sources, so the pole cannot be one.
import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "../machine.js";
import { type Mixer, mix, withDirectPole } from "../mixer.js";
import type { Rows } from "../ring-table.js";
import { type Columns, rolesByOrder, unknownsOfOrder } from "./columns.js";
import { OrderFits } from "./order-fits.js";
import { orthonormalWorkSize } from "./orthonormal.js";

export interface CauchyConvolution {
  readonly kind: "convolution";
  readonly columns: number;
  readonly mixer: Mixer;
  /** 1 if no order has a ring to spare, and otherwise 2. */
  readonly terms: number;
  /** Doubles per order in a table: each term's weight for each column, then each column's role in a byte. */
  readonly stride: number;
  /** For positive and for negative orders. They differ only with spin. */
  readonly tables: readonly [Address, Address];
  /** The one order that is extrapolated to the south pole, and the mixer for it. */
  readonly pole?: { readonly order: number; readonly mixer: Mixer };
}

/** Bits of a role's byte. */
const SOURCE = 0;
const TARGET = 1;

export function planCauchyConvolution(layout: Layout<Machine>, problem: Columns, mixer: Mixer): CauchyConvolution {
  const { bandLimit, spin, colatitudes } = problem;
  const columns = colatitudes.length;
  const terms = hasSpareRings(problem) ? 2 : 1;
  const stride = terms * columns + Math.ceil(columns / 8);
  const work = layout.reserve(orthonormalWorkSize(columns));
  const planTable = (signed: Columns): Address =>
    layout.table(bandLimit * stride, (_, machine, address) => {
      const rolesOf = rolesByOrder(signed);
      const fits = new OrderFits(signed, machine, work);
      for (let m = 0, at = address; m < bandLimit; m++, at += stride) {
        const { sources, targets } = rolesOf(m);
        const weights = fits.next({ sources, targets });
        if (targets.length === 0) continue;
        const roles = 8 * (at + terms * columns);
        for (const column of sources) machine.bytes[roles + column] = 1 << SOURCE;
        for (const column of targets) machine.bytes[roles + column] = 1 << TARGET;
        for (const [term, values] of weights.slice(0, terms).entries()) {
          for (const column of sources) values[column] /= 2 * colatitudes[column].sin;
          machine.doubles.set(values, at + term * columns);
        }
      }
    });
  const positive = planTable(problem);
  return {
    kind: "convolution",
    columns,
    mixer,
    terms,
    stride,
    tables: [positive, spin === 0 ? positive : planTable({ ...problem, spin: -spin })],
    pole: spin === 0 ? undefined : { order: spin, mixer: withDirectPole(layout, mixer, colatitudes) },
  };
}

function hasSpareRings(problem: Columns): boolean {
  // Order m has a ring to spare if the widest ring after those that it needs is clean too.
  const widestFirst = Int32Array.from(problem.counts).sort().reverse();
  return widestFirst.some((_, m) => m > 0 && widestFirst[unknownsOfOrder(problem, m)] > 2 * m);
}

/** Adds the fit into the row's targets or, transposed, into its sources. */
export function convolveRow(
  machine: Machine,
  plan: CauchyConvolution,
  row: Rows,
  transposed: boolean,
  work: Address,
): void {
  const { columns, terms, stride, tables, pole } = plan;
  const table = tables[row.direction > 0 ? 0 : 1] + row.firstOrder * stride;
  const roles = table + terms * columns;
  const mixer = pole?.order === row.direction * row.firstOrder ? pole.mixer : plan.mixer;
  const [from, to] = transposed ? [TARGET, SOURCE] : [SOURCE, TARGET];
  for (let weights = table; weights < roles; weights += columns) {
    machine.kernels.blendRow({ to: work, from: row.address, weights, count: columns, add: false }, roles, from);
    mix(machine, mixer, transposed, work);
    machine.kernels.blendRow({ to: row.address, from: work, weights, count: columns, add: true }, roles, to);
  }
}
