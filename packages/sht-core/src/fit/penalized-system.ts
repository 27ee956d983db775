import { product } from "@optisphere/legendre/shared";
import { type LsqrResult, lsqr } from "../least-squares/lsqr.js";
import type { Report } from "./solver.js";
import type { System } from "./system.js";

/** LSQR on the rows of B with those of the penalty below them. Columns are scaled, so that a penalty costs no speed. */
export class PenalizedSystem {
  readonly scales: Float64Array;
  readonly #system: System;
  readonly #penalties: Float64Array;

  constructor(system: System, strength: number) {
    this.#system = system;
    this.scales = system.columnScales(strength);
    this.#penalties = strength > 0 ? system.penalties.map((size) => Math.sqrt(strength) * size) : new Float64Array(0);
  }

  unscale(y: Float64Array): Float64Array {
    return product(y, this.scales);
  }

  /** Adds zeros for the rows of the penalty. */
  pad(rows: Float64Array): Float64Array {
    if (this.#penalties.length === 0) return rows;
    const padded = new Float64Array(rows.length + this.#penalties.length);
    padded.set(rows);
    return padded;
  }

  multiply(y: Float64Array): Float64Array {
    const x = this.unscale(y);
    const rows = this.pad(this.#system.multiply(x));
    product(this.#penalties, x, rows.subarray(this.#system.rootWeights.length));
    return rows;
  }

  multiplyAdjoint(rows: Float64Array): Float64Array {
    const x = this.#system.multiplyAdjoint(rows);
    const start = this.#system.rootWeights.length;
    for (let j = 0; j < this.#penalties.length; j++) x[j] += this.#penalties[j] * rows[start + j];
    return this.unscale(x);
  }

  solve(
    rows: Float64Array,
    tolerance: number,
    maxIterations: number,
    report: Report,
  ): LsqrResult & { bidiagonal: number[] } {
    const bidiagonal: number[] = [];
    const limits = { maxIterations, residualTolerance: tolerance, gradientTolerance: tolerance };
    const asking = lsqr(
      ["multiply", "multiplyAdjoint"] as const,
      rows,
      limits,
      ({ diagonal, superdiagonal, excess }) => {
        bidiagonal.push(diagonal, superdiagonal);
        const digits = 1 + Math.log(excess) / Math.log(tolerance);
        report(Math.min(1, Math.max(digits, bidiagonal.length / 2 / maxIterations)));
      },
    );
    let step = asking.next();
    while (!step.done) step = asking.next(this[step.value[0]](step.value[1]));
    return { ...step.value, bidiagonal: bidiagonal.slice(0, -1) };
  }
}
