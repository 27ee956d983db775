import { checkOptions } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { CALL_OPTIONS, type Call, type CallOptions, checkCall, type Lengths, mayOverlap } from "../calls/call.js";
import { checkLowDegrees } from "../calls/spin.js";
import type { Chunk, ChunkPlan, Report } from "./chunk.js";
import { ChunkHeap, type HeapOptions } from "./chunk-heap.js";
import { chunksOf, type RouteOptions } from "./routes.js";

/** Options of one call to a transform at points. */
export interface PointCallOptions<Memory extends ArrayBufferLike = ArrayBufferLike> extends CallOptions<Memory> {
  /** Told the fraction that is done. It never falls, and is 1 only at the end. Throw from it to stop the call. */
  readonly onProgress?: (fraction: number) => void;
  /**
   * Stops the call, by throwing the signal's reason. A call is synchronous, so it sees an abort made before it or from
   * `onProgress`. No timer or event can fire while it runs.
   */
  readonly signal?: AbortSignal;
}

export const WATCH_OPTIONS = { onProgress: "function", signal: "signal" } as const;

export type EngineOptions = HeapOptions & RouteOptions;

/** The least rise in progress that is worth a report. */
const PROGRESS_STEP = 1 / 256;

type Step = (plan: ChunkPlan, heap: ChunkHeap, input: Float64Array, out: Float64Array, report: Report) => void;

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
    options.onProgress?.(1);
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
    options.onProgress?.(1);
    return call.out;
  }

  release(): void {
    this.#heap?.release();
    this.#chunks = this.#heap = undefined;
  }

  #check(operation: "inverse" | "inverseAdjoint", input: Float64Array, options: PointCallOptions): Call {
    checkOptions(operation, options, { ...CALL_OPTIONS, ...WATCH_OPTIONS });
    options.signal?.throwIfAborted();
    return checkCall(this.#lengths, operation, input, { out: options.out, signals: options.signals });
  }

  /** All signals use a chunk's tables before the next chunk may replace them. */
  #run(call: Call, options: PointCallOptions, step: Step): void {
    const { signals, input, out, inputLength, outputLength } = call;
    if (input.length === 0 || out.length === 0) return;
    const { bandLimit, real } = this.#options;
    this.#chunks ??= chunksOf(this.#points, this.#options);
    const chunks = this.#chunks;
    const longest = chunks.reduce((most, chunk) => Math.max(most, chunk.samples), bandLimit ** 2);
    this.#heap ??= ChunkHeap.obtain(this.#options, (real ? 1 : 2) * longest);
    const heap = this.#heap;
    const overall = reporterFor(options);
    for (const [index, chunk] of chunks.entries()) {
      const plan = heap.prepare(chunk);
      for (let k = 0; k < signals; k++) {
        const report: Report = (part) => overall((index * signals + k + part) / (chunks.length * signals));
        const from = input.subarray(k * inputLength, (k + 1) * inputLength);
        report(0);
        step(plan, heap, from, out.subarray(k * outputLength, (k + 1) * outputLength), report);
      }
    }
  }
}

function reporterFor({ onProgress, signal }: PointCallOptions): Report {
  let due = 0;
  return (fraction) => {
    if (fraction < due || fraction >= 1) return;
    due = fraction + PROGRESS_STEP;
    onProgress?.(fraction);
    signal?.throwIfAborted();
  };
}

/** Every chunk reads the input, so the results of earlier ones must not land in it. */
function withOwnInput(call: Call): Call {
  return mayOverlap(call.out, call.input) ? { ...call, input: call.input.slice() } : call;
}
