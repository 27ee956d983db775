import type { Asking } from "./asking.js";
import { type Call, type CallOptions, checkCall, type Shape } from "./call.js";
import { Conditioning } from "./conditioning.js";
import { type Operation, usesAnalysis } from "./engine/stages.js";
import { LeastSquares } from "./least-squares.js";
import { checkPasses, withPasses } from "./passes.js";
import { checkLowDegrees, hasGuardFor } from "./spin.js";
import { firstNonFinite } from "./vectors.js";

/** How `forward` works. Only a spin field on a grid with a guard below |spin| needs least squares. */
export type Method = "direct" | "least-squares";

export interface ProcedureOptions {
  readonly allowIllConditioned?: boolean;
  readonly passes?: number;
  readonly method?: Method;
}

/** Everything that a transform does around the engine: checks, passes and least squares. */
export class Procedure {
  readonly method: Method;
  readonly conditioning: Conditioning;
  readonly #shape: Shape;
  readonly #allowIllConditioned: boolean;
  readonly #passes: number;
  readonly #leastSquares?: LeastSquares;

  constructor(shape: Shape, { allowIllConditioned = false, passes = 1, method }: ProcedureOptions) {
    checkPasses(passes);
    const { grid, signal, sampleLength } = shape;
    this.method = method ?? (signal.spin === 0 || hasGuardFor(grid, signal.spin) ? "direct" : "least-squares");
    this.#shape = shape;
    this.#allowIllConditioned = allowIllConditioned;
    this.#passes = passes;
    if (this.method === "least-squares") this.#leastSquares = new LeastSquares(grid, signal.spin);
    this.conditioning = new Conditioning(grid, signal.spin, {
      inputs: sampleLength,
      real: signal.real,
      isCostly: this.method === "least-squares",
      apply: (operation, input) => this.#apply(operation, input, 1),
    });
  }

  *check(operation: Operation, values: Float64Array, options: CallOptions): Asking<Call> {
    const call = checkCall(this.#shape, operation, values, options);
    const { spin } = this.#shape.signal;
    if (operation === "inverse" && spin !== 0) checkLowDegrees(call.input, call.inputLength, spin);
    if (usesAnalysis(operation) && !this.#allowIllConditioned) yield* (this.#leastSquares ?? this.conditioning).check();
    return call;
  }

  *run(operation: Operation, { signals, input, out, inputLength, outputLength }: Call): Asking<Float64Array> {
    for (let signal = 0; signal < signals; signal++) {
      const one = input.subarray(signal * inputLength, (signal + 1) * inputLength);
      const result = yield* this.#apply(operation, one, this.#passes);
      if (firstNonFinite(result) >= 0) {
        throw new RangeError(`${operation} overflowed: the values, or the grid's noise gain, are too large.`);
      }
      out.set(result, signal * outputLength);
    }
    return out;
  }

  #apply(operation: Operation, input: Float64Array, passes: number): Asking<Float64Array> {
    if (this.#leastSquares && usesAnalysis(operation)) return this.#leastSquares.solve(operation, input);
    return withPasses(operation, input, passes);
  }
}
