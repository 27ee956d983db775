import { type Address, type Layout, times } from "@optisphere/legendre/engine";
import type { Grid } from "@optisphere/sampling";
import type { FourierPlanner, RingPlan } from "../fourier/index.js";
import { highestOrder } from "../legendre/lanes.js";
import type { Machine } from "./machine.js";
import { FOLD_SIZE } from "./records.js";

/** How the ring table, which has a row for each order and a column for each ring, meets the samples. */
export interface RingTable {
  readonly real: boolean;
  readonly ringCount: number;
  readonly fourier: RingPlan;
  /** Those of records.ts, from the smallest ring to the largest. */
  readonly records: Address;
  /** By order m, how many rings have fewer than 2m + 1 samples, and so alias it. They come first in `records`. */
  readonly aliasedCount: Int32Array;
  readonly spectra: Address;
}

/** `ringOfColumn` lists the rings from north to south. */
export function planRingTable(
  layout: Layout<Machine>,
  planner: FourierPlanner,
  { bandLimit, rings }: Grid,
  ringOfColumn: readonly number[],
  { real, spin }: { readonly real: boolean; readonly spin: number },
): RingTable {
  const counts = rings.map((ring) => ring.count);
  const fourier = planner.rings(counts, real);
  const phaseTables = new Map<number, Address>([[0, 0]]);
  const records = ringOfColumn.map((index, column) => {
    const { theta, count, phi0 } = rings[index];
    const phases = phaseTables.get(phi0) ?? layout.table(2 * bandLimit, (table) => fillPhases(table, phi0));
    phaseTables.set(phi0, phases);
    const reach = Math.floor(highestOrder({ sin: Math.sin(theta) }, { bandLimit, spin }));
    return [count, fourier.spectrumOffset[index], column, phases, reach, 0];
  });
  records.sort(([a], [b]) => a - b);
  const aliasedCount = new Int32Array(bandLimit);
  for (let m = 0, aliased = 0; m < bandLimit; m++) {
    while (aliased < records.length && records[aliased][0] < 2 * m + 1) aliased++;
    aliasedCount[m] = aliased;
  }
  return {
    real,
    ringCount: rings.length,
    fourier,
    records: layout.integers(records.flat()),
    aliasedCount,
    spectra: layout.reserve(fourier.spectrumOffset[rings.length]),
  };
}

const PHASE_RUN = 32;

/** e^(imφ₀). Sines are slow, so most are the product of two that were computed directly. */
function fillPhases(table: Float64Array, phi0: number): void {
  for (let m = 0; 2 * m < table.length; m++) {
    const fine = 2 * (m % PHASE_RUN);
    const coarse = 2 * m - fine;
    if (fine > 0 && coarse > 0) {
      table[2 * m] = table[coarse] * table[fine] - table[coarse + 1] * table[fine + 1];
      table[2 * m + 1] = table[coarse] * table[fine + 1] + table[coarse + 1] * table[fine];
      continue;
    }
    const [angle, rounding] = times([m, 0], [phi0, 0]);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    table[2 * m] = cos - rounding * sin;
    table[2 * m + 1] = sin + rounding * cos;
  }
}

/** Rows for the orders direction·firstOrder, direction·(firstOrder + 1) … */
export interface Rows {
  readonly address: Address;
  readonly stride: number;
  readonly firstOrder: number;
  readonly count: number;
  readonly direction: number;
}

/** A range of the ring table's records, and how they take part. */
export interface RingRange {
  readonly from: number;
  readonly to: number;
  /** The rings alias the rows' orders, which are subtracted from them. */
  readonly aliased?: boolean;
  /** Leaves out the rings on which all of the rows' harmonics are negligible. */
  readonly nearOnly?: boolean;
}

/** Folds rows into spectra, or unfolds spectra into rows, on some of the rings. */
export function exchange(
  machine: Machine,
  { records, spectra, real }: RingTable,
  kernel: "fold" | "unfold",
  { from, to, aliased = false, nearOnly = aliased }: RingRange,
  { address, stride, firstOrder, count, direction }: Rows,
): void {
  if (from === to) return;
  machine.kernels[kernel]({
    rings: records + FOLD_SIZE * from,
    ringCount: to - from,
    spectra,
    real,
    rows: address,
    rowStride: stride,
    firstOrder,
    orderCount: count,
    direction,
    factor: aliased ? -1 : 1,
    leastReach: nearOnly ? firstOrder : 0,
  });
}
