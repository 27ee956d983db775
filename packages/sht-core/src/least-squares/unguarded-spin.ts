// Near the poles a spin field's orders centre on ∓s, so rings without a guard make the direct transform unstable.
// The samples still determine the field, as there are s² more of them than coefficients.

import { largestSize, noiseSource } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import type { Asking } from "../calls/call.js";
import { guardFor } from "../calls/spin.js";
import type { Operation } from "../engine/stages.js";
import { compactGridCall } from "../gain/conditioning.js";
import { type LsqrLimits, lsqr } from "./lsqr.js";

/**
 * Thrown by a spin transform whose grid has too small a guard, when least squares cannot make up for it.
 *
 * @example
 * if (error instanceof ConvergenceError) console.error(`Use a guard of ${error.guard}`);
 */
export class ConvergenceError extends RangeError {
  override readonly name = "ConvergenceError";
  /** The guard that makes the transform direct and stable. */
  readonly guard: number;

  /** @hidden */
  constructor(grid: Grid, spin: number, cause: string) {
    const guard = guardFor(grid, spin);
    super(
      `The grid's guard is too small for spin ${spin}, and least squares did not converge: ${cause}. ` +
        `Use the compact grid, ${compactGridCall(grid, spin)}, or a guard of ${guard}: optimalGrid(${grid.bandLimit}, { guard: ${guard} }).`,
    );
    this.guard = guard;
  }
}

/** The bound on one solution's effort, as iterations times the L²·(L + 400) that each costs. */
const EFFORT = 2e10;
const MAX_ITERATIONS = 10_000;
/** Known coefficients of size 1 must come back to this. */
const PROBE_TOLERANCE = 1e-8;

export class LeastSquares {
  readonly #grid: Grid;
  readonly #spin: number;
  readonly #limits: LsqrLimits;
  #verdict?: "sound" | ConvergenceError;

  constructor(grid: Grid, spin: number) {
    const { bandLimit } = grid;
    const maxIterations = Math.min(MAX_ITERATIONS, Math.floor(EFFORT / (bandLimit ** 2 * (bandLimit + 400))));
    this.#grid = grid;
    this.#spin = spin;
    this.#limits = { maxIterations, residualTolerance: 1e-15, gradientTolerance: 1e-14 };
  }

  /** The pseudo-inverse of the inverse transform, or its adjoint. */
  *solve(operation: Operation, input: Float64Array): Asking<Float64Array> {
    const { solution, converged, iterations } = yield* operation === "forward"
      ? lsqr<Operation>(["inverse", "inverseAdjoint"], input, this.#limits)
      : lsqr<Operation>(["inverseAdjoint", "inverse"], this.#withoutLowDegrees(input), this.#limits);
    if (!converged) throw new ConvergenceError(this.#grid, this.#spin, `it stopped after ${iterations} iterations`);
    return solution;
  }

  /** A small residual proves nothing if the samples are blind to some field. Recovering a random field does. */
  *check(): Asking<void> {
    try {
      this.#verdict ??= yield* this.#probe();
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
      this.#verdict = error;
    }
    if (this.#verdict !== "sound") throw this.#verdict;
  }

  *#probe(): Asking<"sound"> {
    const known = this.#withoutLowDegrees(noiseSource()(new Float64Array(2 * this.#grid.bandLimit ** 2)));
    const found = yield* this.solve("forward", (yield ["inverse", known]).slice());
    if (largestSize(found.map((value, i) => value - known[i])) <= PROBE_TOLERANCE) return "sound";
    throw new ConvergenceError(this.#grid, this.#spin, "the samples do not determine the field");
  }

  #withoutLowDegrees(coefficients: Float64Array): Float64Array {
    return coefficients.slice().fill(0, 0, 2 * this.#spin ** 2);
  }
}
