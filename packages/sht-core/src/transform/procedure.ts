import { checkWhole } from "@optisphere/legendre/shared";
import { type Asking, type Call, type CallOptions, checkCall, type Shape } from "../calls/call.js";
import { checkLowDegrees, hasGuardFor } from "../calls/spin.js";
import { DenseProduct } from "../dense/dense-product.js";
import { matrixPays, tabulate } from "../dense/tabulate.js";
import { probeGain } from "../engine/probe.js";
import { type Operation, usesAnalysis } from "../engine/stages.js";
import { Conditioning } from "../gain/conditioning.js";
import { ConvergenceError, LeastSquares } from "../least-squares/unguarded-spin.js";

/** How `forward` works. Only a spin field on a grid with a guard below |spin| needs least squares. */
export type TransformMethod = "direct" | "least-squares";

export interface ProcedureOptions {
  readonly allowIllConditioned?: boolean;
  readonly passes?: number;
  readonly method?: TransformMethod;
}

function overflowIn(operation: Operation): RangeError {
  return new RangeError(`${operation} overflowed: the values, or the grid's noise gain, are too large.`);
}

/** Everything that a transform does around the engine: checks, batches, passes and least squares. */
export class Procedure {
  readonly method: TransformMethod;
  readonly conditioning: Conditioning;
  readonly #shape: Shape;
  readonly #allowIllConditioned: boolean;
  readonly #passes: number;
  readonly #leastSquares?: LeastSquares;
  readonly #products = new Map<Operation, DenseProduct | undefined>();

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
      probe: this.method === "direct" ? () => probeGain(shape.prepare("forward")) : undefined,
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

  *run(operation: Operation, call: Call): Asking<Float64Array> {
    const { signals, input, out, inputLength, outputLength } = call;
    const product = yield* this.#productFor(operation, call);
    if (product) {
      if (!product.apply(input, out)) throw overflowIn(operation);
      return out;
    }
    for (let signal = 0; signal < signals; signal++) {
      const one = input.subarray(signal * inputLength, (signal + 1) * inputLength);
      const result = yield* this.#apply(operation, one, this.#passes);
      if (!this.#shape.areFinite(result)) throw overflowIn(operation);
      out.set(result, signal * outputLength);
    }
    return out;
  }

  /** Lets go of the matrices that were made for batches. */
  release(): void {
    this.#products.clear();
  }

  /** The operation as a matrix product, if that suits the call. */
  *#productFor(operation: Operation, call: Call): Asking<DenseProduct | undefined> {
    const { backend } = this.#shape;
    // Extra passes correct each signal's own rounding, which no matrix can do.
    if (!matrixPays(call, backend) || (operation === "forward" && this.#passes > 1)) return undefined;
    if (this.#products.has(operation)) return this.#products.get(operation);
    try {
      const matrix = yield* tabulate(call, (unit) => this.#apply(operation, unit, 1));
      this.#products.set(operation, new DenseProduct(matrix, backend));
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
      // Least squares may still converge on the caller's signals.
      this.#products.set(operation, undefined);
    }
    return this.#products.get(operation);
  }

  #apply(operation: Operation, input: Float64Array, passes: number): Asking<Float64Array> {
    if (this.#leastSquares && usesAnalysis(operation)) return this.#leastSquares.solve(operation, input);
    return withPasses(operation, input, passes);
  }
}

const MAX_PASSES = 10;

export function checkPasses(passes: number): void {
  checkWhole("passes", passes, 1, MAX_PASSES);
}

/** One operation. Extra passes change `forward` by rounding alone, so its adjoint needs none. */
export function* withPasses(operation: Operation, input: Float64Array, passes: number): Asking<Float64Array> {
  const first = yield [operation, input];
  if (operation !== "forward" || passes === 1) return first;
  const coefficients = first.slice();
  for (let pass = 1; pass < passes; pass++) {
    const residual = (yield ["inverse", coefficients]).map((value, i) => input[i] - value);
    const correction = yield ["forward", residual];
    for (let i = 0; i < coefficients.length; i++) coefficients[i] += correction[i];
  }
  return coefficients;
}
