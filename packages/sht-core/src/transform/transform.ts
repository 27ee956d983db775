import { checkOptions, type ProgressOptions, withProgress } from "@optisphere/legendre/shared";
import { checkGrid, type Grid } from "@optisphere/sampling";
import type { Backend, BackendChoice, KernelBackend } from "../backends/backend.js";
import { chooseBackend } from "../backends/choose-backend.js";
import { type Asking, type TransformCall, transformCall } from "../calls/call.js";
import { checkSpin } from "../calls/spin.js";
import { RingEngine } from "../engine/ring-engine.js";
import type { Operation } from "../engine/stages.js";
import { Procedure, type TransformMethod } from "./procedure.js";

/** Options of {@link createTransform}. */
export interface TransformOptions {
  /** Real samples and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /**
   * The spin s of a complex field f = Σ a(l,m) sY(l,m): a whole number with |s| below the band limit, 0 by default.
   * Coefficients below degree |s| are zero. With a guard of |s| or more, and on the standard grids, `forward` is
   * direct. With a smaller guard it is solved by least squares, which is far slower and throws if it cannot converge.
   */
  readonly spin?: number;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
  /** Lets the forward transform run at a noise gain above 1e8. */
  readonly allowIllConditioned?: boolean;
  /**
   * With 2 or more, `forward` also transforms what its result leaves of the samples, and adds that (arXiv:1709.02497).
   * It lowers rounding errors in round trips, never the effect of noise. The default is 1, and more than 2 gain nothing.
   */
  readonly passes?: number;
}

export const TRANSFORM_OPTIONS = {
  real: "boolean",
  spin: "any",
  backend: "any",
  allowIllConditioned: "boolean",
  passes: "number",
} as const;

/** Spherical harmonic transforms on one grid. Coefficient (l, m) is at l² + l + m; samples go ring by ring. */
export interface Transform {
  /** A frozen copy of the grid that it was made for. */
  readonly grid: Grid;
  /** Whether samples and coefficients are real. Otherwise both are complex, as re, im pairs. */
  readonly real: boolean;
  readonly spin: number;
  /** The kind of back end in use. */
  readonly backend: Backend;
  /** Its name, which differs from the kind only for a back end that was given as a value. */
  readonly backendName?: string;
  /** The back end as a value, to give to other functions. */
  readonly kernelBackend?: KernelBackend;
  readonly method: TransformMethod;
  /** Samples to coefficients. Exact for a signal that has no degree at or above the band limit. */
  forward: TransformCall;
  /** Coefficients to samples. It works on any rings, even too few for `forward`. */
  inverse: TransformCall;
  /** The conjugate transpose of `forward`: coefficients to samples. */
  forwardAdjoint: TransformCall;
  /** The conjugate transpose of `inverse`: samples to coefficients. */
  inverseAdjoint: TransformCall;
  /** The RMS over the sphere of what `forward` makes of white noise of unit variance. About 1 is ideal. */
  noiseGain(options?: ProgressOptions): number;
  /** Whether the noise gain is above `limit`. It usually costs one transform, where `noiseGain` costs ten or more. */
  noiseGainExceeds(limit: number): boolean;
  /** Lets go of the tables and working memory, as dropping the transform does. A later call makes them again. */
  dispose(): void;
}

export function engineFor(grid: Grid, { real = false, spin = 0, backend }: TransformOptions): RingEngine {
  checkGrid(grid);
  checkSpin(grid, spin, real);
  // Tables are made later, and must not see later changes to the caller's grid.
  const snapshot = Object.freeze({
    ...grid,
    rings: Object.freeze(grid.rings.map((ring) => Object.freeze({ ...ring }))),
  });
  return new RingEngine(snapshot, { real, spin }, chooseBackend(backend));
}

/** The engine behind checked arguments, for any spin. */
export class RingTransform implements Transform {
  readonly grid: Grid;
  readonly real: boolean;
  readonly spin: number;
  readonly backend: Backend;
  readonly backendName: string;
  readonly kernelBackend: KernelBackend;
  readonly method: TransformMethod;
  readonly #engine: RingEngine;
  readonly #procedure: Procedure;

  constructor(grid: Grid, options: TransformOptions, method?: TransformMethod) {
    this.#engine = engineFor(grid, options);
    this.#procedure = new Procedure(this.#engine, { ...options, method });
    this.grid = this.#engine.grid;
    this.real = this.#engine.signal.real;
    this.spin = this.#engine.signal.spin;
    this.backend = this.#engine.backend.kind;
    this.backendName = this.#engine.backend.name;
    this.kernelBackend = this.#engine.backend;
    this.method = this.#procedure.method;
  }

  // Bound, so that they can be passed on as plain functions.
  readonly forward = this.#operation("forward");
  readonly inverse = this.#operation("inverse");
  readonly forwardAdjoint = this.#operation("forwardAdjoint");
  readonly inverseAdjoint = this.#operation("inverseAdjoint");

  readonly noiseGain = (options?: ProgressOptions): number => {
    // As a callback, it may be passed anything.
    const watch = typeof options === "object" && options !== null ? options : {};
    return withProgress(watch, (report) => this.#answer(this.#procedure.conditioning.gain(report)));
  };
  readonly noiseGainExceeds = (limit: number): boolean =>
    this.#answer(this.#procedure.conditioning.gainNear(limit)) > limit;
  readonly dispose = (): void => {
    this.#procedure.release();
    this.#engine.release();
  };

  #operation(operation: Operation): TransformCall {
    return transformCall((values, options) => {
      const call = this.#answer(this.#procedure.check(operation, values, options));
      return this.#answer(this.#procedure.run(operation, call));
    });
  }

  #answer<Result>(asking: Asking<Result>): Result {
    let step = asking.next();
    while (!step.done) step = asking.next(this.#engine.run(...step.value));
    return step.value;
  }
}

/**
 * Prepares the transforms on a grid. Keep the result: its tables are made on first use, and reused.
 *
 * @example
 * const sht = createTransform(optimalGrid(16), { real: true });
 * const coefficients = sht.forward(new Float64Array(256).fill(1)); // [√(4π), 0, 0, …]
 * const spinTwo = createTransform(optimalGrid(16, { guard: 2 }), { spin: 2 });
 */
export function createTransform(grid: Grid, options: TransformOptions = {}): Transform {
  checkOptions("createTransform", options, TRANSFORM_OPTIONS);
  return new RingTransform(grid, options);
}
