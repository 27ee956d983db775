import {
  checkOptions,
  PROGRESS_OPTIONS,
  type ProgressOptions,
  type Reporter,
  withProgress,
} from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { CALL_OPTIONS, type Call, type CallOptions, checkCall, type Lengths, mayOverlap } from "../calls/call.js";
import { checkLowDegrees } from "../calls/spin.js";
import type { Chunk, ChunkPlan } from "./chunk.js";
import { ChunkHeap, type HeapOptions } from "./chunk-heap.js";
import { chunksOf, type RouteOptions } from "./routes.js";

/** Options of one call to a transform at points. */
export interface PointCallOptions<Memory extends ArrayBufferLike = ArrayBufferLike>
  extends CallOptions<Memory>,
    ProgressOptions {}

export type EngineOptions = HeapOptions & RouteOptions;

type Step = (plan: ChunkPlan, heap: ChunkHeap, input: Float64Array, out: Float64Array, report: Reporter) => void;

/** The inverse transform at checked points, and its adjoint, a chunk at a time. The points must not change. */
export class PointEngine {
  readonly #points: Points;
  readonly #options: EngineOptions;
  readonly #lengths: Lengths;
  #chunks?: Chunk[];
  #heap?: ChunkHeap;

  constructor(points: Points, options: EngineOptions) {
    const { bandLimit, real } = options;
    this.#points = points;
    this.#options = options;
    this.#lengths = {
      grid: { bandLimit },
      signal: options,
      sampleLength: (real ? 1 : 2) * points.theta.length,
      coefficientLength: (real ? 1 : 2) * bandLimit ** 2,
    };
  }

  inverse(coefficients: Float64Array, options: PointCallOptions): Float64Array {
    const call = this.#check("inverse", coefficients, options);
    checkLowDegrees(call.input, call.inputLength, this.#options.spin);
    this.#run(withOwnInput(call), options, (plan, { machine, shared }, input, out, report) => {
      machine.doubles.set(input, shared.data);
      plan.inverse(machine, out, report);
    });
    return call.out;
  }

  inverseAdjoint(values: Float64Array, options: PointCallOptions): Float64Array {
    const call = withOwnInput(this.#check("inverseAdjoint", values, options));
    call.out.fill(0);
    // The harmonics of a spin start at degree |spin|, and what lies before them is no result.
    const first = 2 * this.#options.spin ** 2;
    this.#run(call, options, (plan, { machine, shared }, input, out, report) => {
      plan.inverseAdjoint(machine, input, report);
      const part = machine.doubles.subarray(shared.data, shared.data + out.length);
      for (let i = first; i < out.length; i++) out[i] += part[i];
    });
    return call.out;
  }

  release(): void {
    this.#heap?.release();
    this.#chunks = this.#heap = undefined;
  }

  #check(operation: "inverse" | "inverseAdjoint", input: Float64Array, options: PointCallOptions): Call {
    checkOptions(operation, options, { ...CALL_OPTIONS, ...PROGRESS_OPTIONS });
    return checkCall(this.#lengths, operation, input, { out: options.out, signals: options.signals });
  }

  #run(call: Call, options: ProgressOptions, step: Step): void {
    withProgress(options, (report) => this.#runChunks(call, report, step));
  }

  /** All signals use a chunk's tables before the next chunk may replace them. */
  #runChunks(call: Call, overall: Reporter, step: Step): void {
    const { signals, input, out, inputLength, outputLength } = call;
    if (input.length === 0 || out.length === 0) return;
    const { bandLimit, real } = this.#options;
    this.#chunks ??= chunksOf(this.#points, this.#options);
    const chunks = this.#chunks;
    const longest = chunks.reduce((most, chunk) => Math.max(most, chunk.samples), bandLimit ** 2);
    this.#heap ??= ChunkHeap.obtain(this.#options, (real ? 1 : 2) * longest);
    const heap = this.#heap;
    for (const [index, chunk] of chunks.entries()) {
      const plan = heap.prepare(chunk);
      for (let k = 0; k < signals; k++) {
        const report: Reporter = (part) => overall((index * signals + k + part) / (chunks.length * signals));
        const from = input.subarray(k * inputLength, (k + 1) * inputLength);
        report(0);
        step(plan, heap, from, out.subarray(k * outputLength, (k + 1) * outputLength), report);
      }
    }
  }
}

/** Every chunk reads the input, so the results of earlier ones must not land in it. */
function withOwnInput(call: Call): Call {
  return mayOverlap(call.out, call.input) ? { ...call, input: call.input.slice() } : call;
}
