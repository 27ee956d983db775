import { dot, firstNonFinite, largestSize, noiseSource } from "@optisphere/legendre/shared";
import { bidiagonalCondition } from "../least-squares/bidiagonal.js";
import type { LsqrResult } from "../least-squares/lsqr.js";
import { normalOperatorPays } from "./normal-operator.js";
import { PenalizedSystem, ROUND_TOLERANCE, type Run } from "./penalized-system.js";
import type { Problem } from "./problem.js";
import {
  CONDITION_LIMIT,
  type Outcome,
  type Prepared,
  type Report,
  type Solver,
  span,
  type Validation,
} from "./solver.js";
import { System } from "./system.js";

export const DEFAULT_ITERATIONS = 2000;
const TOLERANCE = 1e-13;
/** A blind direction leaves an error near 1/√unknowns or more in known coefficients of size 1. */
const PROBE_ERROR = 1e-6;
/** Cross-validation compares scores, and needs few digits. */
const VALIDATION_TOLERANCE = 1e-6;
const VALIDATION_SIGNALS = 8;
/** Noise values that estimate the degrees of freedom, to a percent or two. */
const TRACE_SAMPLES = 4000;

/** Up to this condition number, two rounds on the normal equations are as accurate as LSQR. */
const NORMAL_CONDITION = 300;

type Method = (rows: Float64Array, onStep: Report) => LsqrResult;

/** Least squares from transforms alone, in memory that grows with points plus coefficients. */
export class IterativeSolver implements Solver {
  readonly method = "iterative";
  readonly preparation = 1;
  readonly #system: System;
  readonly #maxIterations: number;
  readonly #hasNormal: boolean;

  constructor(problem: Problem) {
    this.#system = new System(problem);
    this.#maxIterations = problem.maxIterations;
    this.#hasNormal = normalOperatorPays(problem);
  }

  /** Iterations return the shortest solution when there are many. Only recovering a known signal shows that there is one. */
  prepare(strength: number, report: Report, iterations = Math.max(this.#maxIterations, DEFAULT_ITERATIONS)): Prepared {
    const penalized = new PenalizedSystem(this.#system, strength);
    // Unequal sizes, as ±1 could be exactly orthogonal to a simple blind direction.
    const known = noiseSource()(new Float64Array(penalized.scales.length)).map(
      (sign, j) => sign * (1 + Math.sin(j * j) / 2),
    );
    const isRecovered = ({ solution }: Run): boolean =>
      largestSize(solution.map((value, j) => value - known[j])) <= PROBE_ERROR;
    const solving =
      (method: Method): Prepared["solve"] =>
      (values, out, onSolve) =>
        this.#solve(penalized, method, values, out, onSolve);
    const byLsqr: Method = (rows, onStep) => penalized.solve(rows, TOLERANCE, this.#maxIterations, onStep);
    if (this.#hasNormal) {
      const found = penalized.solveNormal(penalized.multiplyNormal(known), ROUND_TOLERANCE, iterations, report);
      const condition = bidiagonalCondition(found.bidiagonal);
      if (isRecovered(found) && condition < NORMAL_CONDITION) {
        const solve = solving((rows, onStep) =>
          penalized.solveRefined(rows, TOLERANCE / condition, this.#maxIterations, onStep),
        );
        return { condition, verdict: "sound", solve };
      }
      // LSQR would take the same steps, and run out as well.
      if (found.iterations === iterations && !isRecovered(found))
        return { condition, verdict: "undecided", solve: solving(byLsqr) };
    }
    const found = penalized.solve(penalized.multiply(known), TOLERANCE, iterations, report);
    const estimate = bidiagonalCondition(found.bidiagonal);
    const failure = found.converged || estimate >= CONDITION_LIMIT ? "singular" : "undecided";
    const verdict = isRecovered(found) && estimate < CONDITION_LIMIT ? "sound" : failure;
    return { condition: verdict === "singular" ? Number.POSITIVE_INFINITY : estimate, verdict, solve: solving(byLsqr) };
  }

  /** The freedom left is the trace of values ↦ residual, estimated with noise (Girard, doi:10.1007/BF01395775). */
  validation(values: Float64Array, report: Report): Validation {
    // The search knows the advance. This lets the caller stop it.
    const tick: Report = () => report(0);
    const system = this.#system;
    const { length } = system.rootWeights;
    const signals = values.length / length;
    const count = Math.min(signals, VALIDATION_SIGNALS);
    const chosen = Array.from({ length: count }, (_, i) => {
      const rows = new Float64Array(length);
      system.center(values, Math.floor((i * signals) / count) * length, rows);
      return rows;
    });
    const fill = noiseSource();
    const probes: Float64Array[] = Array.from({ length: Math.min(16, Math.ceil(TRACE_SAMPLES / length)) }, () =>
      fill(new Float64Array(length)).map((sign, i) => (system.rootWeights[i] > 0 ? sign : 0)),
    );
    return (strength) => {
      const penalized = new PenalizedSystem(system, strength);
      const terms = { misfit: 0, freedom: 0 };
      for (const rows of [...probes, ...chosen]) {
        const padded = penalized.pad(rows);
        const found = this.#hasNormal
          ? penalized.solveNormal(penalized.multiplyAdjoint(padded), VALIDATION_TOLERANCE, DEFAULT_ITERATIONS / 4, tick)
          : penalized.solve(padded, VALIDATION_TOLERANCE, DEFAULT_ITERATIONS / 4, tick);
        if (!found.converged) return undefined;
        const residual = this.#residual(penalized.unscale(found.solution), rows);
        if (probes.includes(rows)) terms.freedom += (dot(rows, residual) * signals) / probes.length;
        else terms.misfit += (dot(residual, residual) * signals) / count;
      }
      return terms;
    };
  }

  #residual(x: Float64Array, rows: Float64Array): Float64Array {
    return this.#system.multiply(x).map((fitted, i) => rows[i] - fitted);
  }

  #solve(penalized: PenalizedSystem, method: Method, values: Float64Array, out: Float64Array, report: Report): Outcome {
    const system = this.#system;
    const signals = values.length / system.rootWeights.length;
    const rows = new Float64Array(system.rootWeights.length);
    const outcome = { misfit: 0, iterations: 0, converged: true };
    for (let signal = 0; signal < signals; signal++) {
      const mean = system.center(values, signal * rows.length, rows);
      const onStep = span(report, signal / signals, (signal + 1) / signals);
      const { solution, converged, iterations } = method(penalized.pad(rows), onStep);
      const x = penalized.unscale(solution);
      if (firstNonFinite(x) >= 0) throw new RangeError("The fit overflows. Scale the values or weights.");
      const residual = this.#residual(x, rows);
      system.place(x, 0, mean, out, signal);
      outcome.misfit += dot(residual, residual);
      outcome.iterations = Math.max(outcome.iterations, iterations);
      outcome.converged &&= converged;
    }
    return outcome;
  }
}
