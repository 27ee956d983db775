import { analyzeOrder, type OrderJob, synthesizeOrder } from "../legendre/order-sums.js";
import { type Crossing, nodesToRow, rowToNodes } from "./bridge.js";
import { completeRows, spreadRows } from "./completion/completion.js";
import type { Machine } from "./machine.js";
import { BATCH_ORDERS, type Pipeline, type Scratch } from "./planner.js";
import { exchange, type Rows } from "./ring-table.js";

/** One thread's rows of the ring table, for a few consecutive orders and their negatives. */
export class OrderBatch {
  readonly #machine: Machine;
  readonly #pipeline: Pipeline;
  readonly #scratch: Scratch;
  readonly #sums: OrderJob;
  readonly #crossing: Crossing;
  readonly #first: number;
  readonly #end: number;

  constructor(machine: Machine, pipeline: Pipeline, scratch: Scratch, index: number, isAnalysis: boolean) {
    const { legendre, rings, data, bridge, rowStride } = pipeline;
    this.#machine = machine;
    this.#pipeline = pipeline;
    this.#scratch = scratch;
    this.#sums = {
      machine,
      plan: legendre,
      scratch: scratch.legendre,
      coefficients: data,
      real: rings.real,
      halved: isAnalysis,
    };
    this.#crossing = { machine, bridge, work: scratch.work };
    this.#first = index * BATCH_ORDERS;
    this.#end = Math.min(this.#first + BATCH_ORDERS, legendre.recurrence.bandLimit);
    machine.doubles.fill(0, scratch.rows, scratch.rows + (rings.real ? 1 : 2) * BATCH_ORDERS * rowStride);
  }

  readCoefficients(): void {
    for (let m = this.#first; m < this.#end; m++) {
      synthesizeOrder(this.#sums, m);
      for (const row of this.#rows(m, m + 1)) {
        nodesToRow(this.#crossing, this.#parity(m), this.#nodes(row.direction), row.address);
      }
    }
  }

  /** The adjoint of `readCoefficients`. */
  writeCoefficients(): void {
    const { values } = this.#scratch.legendre;
    for (let m = this.#first; m < this.#end; m++) {
      // The rows overwrite all but the spare columns, and order 0 has no negative.
      if (m === this.#first) this.#machine.doubles.fill(0, values, values + 2 * this.#sums.plan.valueStride);
      for (const row of this.#rows(m, m + 1)) {
        rowToNodes(this.#crossing, this.#parity(m), row.address, this.#nodes(row.direction));
      }
      analyzeOrder(this.#sums, m);
    }
  }

  /** Where rings alias orders, batches must take turns at this, from the highest orders down. */
  readSpectra(): void {
    this.#exchange("unfold", completeRows);
    this.#clearPoles();
  }

  /** The adjoint of `readSpectra`, so the lowest orders go first. */
  addToSpectra(): void {
    this.#clearPoles();
    this.#exchange("fold", spreadRows);
  }

  #exchange(kernel: "fold" | "unfold", withCompletion: typeof completeRows): void {
    const { rings, completion, bridge } = this.#pipeline;
    if (completion) {
      const job = { machine: this.#machine, rings, completion, work: this.#scratch.work };
      withCompletion(job, (from, to) => this.#rows(from, to), this.#first, this.#end);
      return;
    }
    // The lattice's quadrature gives every ring a say in every order.
    const all = { from: 0, to: rings.ringCount, nearOnly: !this.#sums.halved || bridge.kind === "diagonal" };
    for (const rows of this.#rows(this.#first, this.#end)) exchange(this.#machine, rings, kernel, all, rows);
  }

  /** What a pole's samples hold of the orders that vanish there is noise. */
  #clearPoles(): void {
    for (const { column, order } of this.#pipeline.poles ?? []) {
      for (const { address, stride, firstOrder, count, direction } of this.#rows(this.#first, this.#end)) {
        for (let k = 0, cell = address + 2 * column; k < count; k++, cell += stride) {
          if (direction * (firstOrder + k) !== order) this.#machine.doubles.fill(0, cell, cell + 2);
        }
      }
    }
  }

  /** Σ area·|G|² over the rows. */
  energy(areas: Float64Array): number {
    const heap = this.#machine.doubles;
    let sum = 0;
    for (const { address, stride, count } of this.#rows(this.#first, this.#end)) {
      for (let row = address; row < address + count * stride; row += stride) {
        for (let i = 0; i < 2 * areas.length; i++) sum += areas[i >> 1] * heap[row + i] * heap[row + i];
      }
    }
    return sum;
  }

  /** The rows of orders from..to − 1 and, for a complex signal, those of their negatives. */
  #rows(from: number, to: number): Rows[] {
    const { rings, rowStride: stride } = this.#pipeline;
    const rowsFrom = (firstOrder: number, direction: number): Rows => {
      const address = this.#scratch.rows + (firstOrder - this.#first + (direction < 0 ? BATCH_ORDERS : 0)) * stride;
      return { address, stride, firstOrder, count: to - firstOrder, direction };
    };
    return rings.real || to === 1 ? [rowsFrom(from, 1)] : [rowsFrom(from, 1), rowsFrom(Math.max(from, 1), -1)];
  }

  #nodes(direction: number): number {
    return this.#scratch.legendre.values + (direction < 0 ? this.#sums.plan.valueStride : 0);
  }

  #parity(m: number): number {
    return (m + this.#sums.plan.recurrence.spin) & 1;
  }
}
