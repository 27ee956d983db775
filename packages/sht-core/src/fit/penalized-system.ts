import { addTo, norm, product } from "@optisphere/legendre/shared";
import { conjugateGradients } from "../least-squares/conjugate-gradients.js";
import { type LsqrResult, type LsqrStep, lsqr } from "../least-squares/lsqr.js";
import { type Report, span } from "./solver.js";
import type { System } from "./system.js";

/** What one round on the normal equations can reach, as their matrix is itself right to about 1e-12. */
export const ROUND_TOLERANCE = 1e-10;

/** A result, with the bidiagonal matrix whose condition number approaches the system's. */
export type Run = LsqrResult & { bidiagonal: number[] };

function recorded(
  tolerance: number,
  maxIterations: number,
  report: Report,
  run: (onStep: (step: LsqrStep) => void) => LsqrResult,
): Run {
  const bidiagonal: number[] = [];
  const result = run(({ diagonal, superdiagonal, excess }) => {
    bidiagonal.push(diagonal, superdiagonal);
    const digits = 1 + Math.log(excess) / Math.log(tolerance);
    report(Math.min(1, Math.max(digits, bidiagonal.length / 2 / maxIterations)));
  });
  return { ...result, bidiagonal: bidiagonal.slice(0, -1) };
}

/** Least squares on the rows of B with those of the penalty below them. Columns are scaled, so that a penalty costs no speed. */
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

  multiplyNormal(y: Float64Array): Float64Array {
    const x = this.unscale(y);
    const image = this.#system.multiplyNormal(x);
    for (let j = 0; j < this.#penalties.length; j++) image[j] += this.#penalties[j] * (this.#penalties[j] * x[j]);
    return product(image, this.scales, image);
  }

  /** By LSQR, which keeps its accuracy at any condition number. */
  solve(rows: Float64Array, tolerance: number, maxIterations: number, report: Report): Run {
    const limits = { maxIterations, residualTolerance: tolerance, gradientTolerance: tolerance };
    return recorded(tolerance, maxIterations, report, (onStep) => {
      const asking = lsqr(["multiply", "multiplyAdjoint"] as const, rows, limits, onStep);
      let step = asking.next();
      while (!step.done) step = asking.next(this[step.value[0]](step.value[1]));
      return step.value;
    });
  }

  /** One round on the normal equations. */
  solveNormal(gradient: Float64Array, tolerance: number, maxIterations: number, report: Report): Run {
    return recorded(tolerance, maxIterations, report, (onStep) =>
      conjugateGradients((y) => this.multiplyNormal(y), gradient, tolerance, maxIterations, onStep),
    );
  }

  /** The normal equations square the condition number. A second round, on the true residual, wins those digits back. */
  solveRefined(rows: Float64Array, tolerance: number, maxIterations: number, report: Report): LsqrResult {
    const gradient = this.multiplyAdjoint(rows);
    const share = Math.log(ROUND_TOLERANCE) / Math.log(tolerance);
    const first = this.solveNormal(gradient, ROUND_TOLERANCE, maxIterations, span(report, 0, share));
    if (!first.converged || first.iterations === 0) return first;
    const rest = this.multiplyAdjoint(this.multiply(first.solution).map((fitted, i) => rows[i] - fitted));
    const needed = Math.min(1, (tolerance * norm(gradient)) / norm(rest) || tolerance);
    const second = this.solveNormal(rest, needed, maxIterations - first.iterations, span(report, share, 1));
    const iterations = first.iterations + second.iterations;
    return { solution: addTo(first.solution, 1, second.solution), converged: second.converged, iterations };
  }
}
