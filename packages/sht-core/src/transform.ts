import { checkGrid, type Grid } from "@optisphere/sampling";
import type { Asking } from "./asking.js";
import { type CallOptions, checkCall, firstNonFinite } from "./call.js";
import { Conditioning } from "./conditioning.js";
import { type Backend, chooseBackend } from "./engine/backend.js";
import { RingEngine } from "./engine/ring-engine.js";
import { type Operation, usesAnalysis } from "./engine/stages.js";
import { checkPasses, withPasses } from "./passes.js";

export interface TransformOptions {
  /** Real samples and L² real coefficients. Otherwise both are complex, as re, im pairs. */
  readonly real?: boolean;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: Backend;
  /** Lets the forward transform run at a noise gain above 1e8. */
  readonly allowIllConditioned?: boolean;
  /**
   * With 2 or more, `forward` also transforms what its result leaves of the samples, and adds that (arXiv:1709.02497).
   * It lowers rounding errors in round trips, never the effect of noise. The default is 1, and more than 2 gain nothing.
   */
  readonly passes?: number;
}

/** Spherical harmonic transforms on one grid. Coefficient (l, m) is at l² + l + m; samples go ring by ring. */
export interface Transform {
  readonly grid: Grid;
  readonly real: boolean;
  readonly spin: number;
  readonly backend: Backend;
  /** Samples to coefficients. Exact for a signal that has no degree at or above the band limit. */
  forward(samples: Float64Array, options?: CallOptions): Float64Array;
  /** Coefficients to samples. It works on any rings, even too few for `forward`. */
  inverse(coefficients: Float64Array, options?: CallOptions): Float64Array;
  /** The conjugate transpose of `forward`: coefficients to samples. */
  forwardAdjoint(coefficients: Float64Array, options?: CallOptions): Float64Array;
  /** The conjugate transpose of `inverse`: samples to coefficients. */
  inverseAdjoint(samples: Float64Array, options?: CallOptions): Float64Array;
  /** The RMS over the sphere of what `forward` makes of white noise of unit variance. About 1 is ideal. */
  noiseGain(): number;
  /** Whether the noise gain is above `limit`. It usually costs one transform, where `noiseGain` costs ten or more. */
  noiseGainExceeds(limit: number): boolean;
}

/** The engine behind checked arguments, for any spin. */
export class RingTransform implements Transform {
  readonly grid: Grid;
  readonly real: boolean;
  readonly spin: number;
  readonly backend: Backend;
  readonly #engine: RingEngine;
  readonly #conditioning: Conditioning;
  readonly #allowIllConditioned: boolean;
  readonly #passes: number;

  constructor(grid: Grid, options: TransformOptions, spin: number) {
    const { real = false, backend, allowIllConditioned = false, passes = 1 } = options;
    checkGrid(grid);
    checkPasses(passes);
    this.#passes = passes;
    this.grid = grid;
    this.real = real;
    this.spin = spin;
    this.backend = chooseBackend(backend);
    // Tables are made later, and must not see later changes to the caller's grid.
    const snapshot = { ...grid, rings: grid.rings.map((ring) => ({ ...ring })) };
    this.#engine = new RingEngine(snapshot, { real, spin }, this.backend);
    this.#conditioning = new Conditioning(this.#engine);
    this.#allowIllConditioned = allowIllConditioned;
  }

  // Bound, so that they can be passed on as plain functions.
  readonly forward = this.#method("forward");
  readonly inverse = this.#method("inverse");
  readonly forwardAdjoint = this.#method("forwardAdjoint");
  readonly inverseAdjoint = this.#method("inverseAdjoint");

  noiseGain(): number {
    return this.#answer(this.#conditioning.gain());
  }

  noiseGainExceeds(limit: number): boolean {
    return this.#answer(this.#conditioning.gainNear(limit)) > limit;
  }

  #method(operation: Operation): Transform[Operation] {
    return (values, options = {}) => {
      const { signals, input, out, inputLength, outputLength } = checkCall(this.#engine, operation, values, options);
      if (usesAnalysis(operation) && !this.#allowIllConditioned) this.#answer(this.#conditioning.check());
      for (let signal = 0; signal < signals; signal++) {
        const one = input.subarray(signal * inputLength, (signal + 1) * inputLength);
        const result = this.#answer(withPasses(operation, one, this.#passes));
        if (firstNonFinite(result) >= 0) {
          throw new RangeError(`${operation} overflowed: the values, or the grid's noise gain, are too large.`);
        }
        out.set(result, signal * outputLength);
      }
      return out;
    };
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
 */
export function createTransform(grid: Grid, options: TransformOptions = {}): Transform {
  return new RingTransform(grid, options, 0);
}
