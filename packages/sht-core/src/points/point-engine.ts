import type { Points } from "@optisphere/sampling";
import { type Call, type CallOptions, checkCall, type Lengths, mayOverlap } from "../calls/call.js";
import { checkLowDegrees } from "../calls/spin.js";
import { type Chunk, type ChunkPlan, splitIntoChunks } from "./chunk.js";
import { ChunkHeap, type HeapOptions } from "./chunk-heap.js";
import { findRings } from "./find-rings.js";
import { ringChunk } from "./ring-chunk.js";
import { scatteredChunk } from "./scattered-chunk.js";

function chunksOf(points: Points, bandLimit: number): Chunk[] {
  const { rings, scattered } = findRings(points, bandLimit);
  const ofRings = splitIntoChunks(
    rings.length,
    (i) => rings[i].theta,
    (i) => rings[i].count,
  );
  const ofPoints = splitIntoChunks(
    scattered.length,
    (i) => points.theta[scattered[i]],
    () => 1,
  ).map((indices) => indices.map((i) => scattered[i]));
  return [
    ...ofRings.map((indices) => ringChunk(Array.from(indices, (i) => rings[i]))),
    ...ofPoints.map((members) => scatteredChunk(points, members)),
  ];
}

/** The inverse transform at checked points, and its adjoint, a chunk at a time. The points must not change. */
export class PointEngine {
  readonly #points: Points;
  readonly #options: HeapOptions;
  readonly #lengths: Lengths;
  #chunks?: Chunk[];
  #heap?: ChunkHeap;

  constructor(points: Points, options: HeapOptions) {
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

  inverse(coefficients: Float64Array, options: CallOptions): Float64Array {
    const call = checkCall(this.#lengths, "inverse", coefficients, options);
    checkLowDegrees(call.input, call.inputLength, this.#options.spin);
    this.#run(withOwnInput(call), (plan, { machine, shared }, input, out) => {
      machine.doubles.set(input, shared.data);
      plan.inverse(machine, out);
    });
    return call.out;
  }

  inverseAdjoint(values: Float64Array, options: CallOptions): Float64Array {
    const call = withOwnInput(checkCall(this.#lengths, "inverseAdjoint", values, options));
    call.out.fill(0);
    // The harmonics of a spin start at degree |spin|, and what lies before them is no result.
    const first = 2 * this.#options.spin ** 2;
    this.#run(call, (plan, { machine, shared }, input, out) => {
      plan.inverseAdjoint(machine, input);
      const part = machine.doubles.subarray(shared.data, shared.data + out.length);
      for (let i = first; i < out.length; i++) out[i] += part[i];
    });
    return call.out;
  }

  release(): void {
    this.#chunks = this.#heap = undefined;
  }

  /** All signals use a chunk's tables before the next chunk may replace them. */
  #run(call: Call, step: (plan: ChunkPlan, heap: ChunkHeap, input: Float64Array, out: Float64Array) => void): void {
    const { signals, input, out, inputLength, outputLength } = call;
    if (input.length === 0 || out.length === 0) return;
    const { bandLimit, real } = this.#options;
    this.#chunks ??= chunksOf(this.#points, bandLimit);
    const longest = this.#chunks.reduce((most, chunk) => Math.max(most, chunk.samples), bandLimit ** 2);
    this.#heap ??= new ChunkHeap(this.#options, (real ? 1 : 2) * longest);
    for (const chunk of this.#chunks) {
      const plan = this.#heap.prepare(chunk);
      for (let k = 0; k < signals; k++) {
        const from = input.subarray(k * inputLength, (k + 1) * inputLength);
        step(plan, this.#heap, from, out.subarray(k * outputLength, (k + 1) * outputLength));
      }
    }
  }
}

/** Every chunk reads the input, so the results of earlier ones must not land in it. */
function withOwnInput(call: Call): Call {
  return mayOverlap(call.out, call.input) ? { ...call, input: call.input.slice() } : call;
}
