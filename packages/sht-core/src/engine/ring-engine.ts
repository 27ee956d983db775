import { type Grid, sampleCount } from "@optisphere/sampling";
import { type Allocator, type Backend, createAllocator, MAX_HEAP_DOUBLES } from "./backend.js";
import type { Machine } from "./kernels.js";
import { type Pipeline, Planner, type Signal } from "./planner.js";
import { type Operation, readsSamples, stagesOf, usesAnalysis } from "./stages.js";

/** Runs the four operations on one signal at a time, unchecked. Tables are made when an operation first needs them. */
export class RingEngine {
  readonly grid: Grid;
  readonly signal: Signal;
  readonly backend: Backend;
  /** Doubles in one signal's samples, and in its coefficients. */
  readonly sampleLength: number;
  readonly coefficientLength: number;
  #planner?: Planner;
  #allocate?: Allocator;
  #machine?: Machine;
  readonly #pipelines: { analysis?: Pipeline; synthesis?: Pipeline } = {};

  constructor(grid: Grid, signal: Signal, backend: Backend) {
    this.grid = grid;
    this.signal = signal;
    this.backend = backend;
    this.sampleLength = (signal.real ? 1 : 2) * sampleCount(grid);
    this.coefficientLength = (signal.real ? 1 : 2) * grid.bandLimit ** 2;
  }

  /** The result lies in the engine's own memory, and holds until the next call. */
  run(operation: Operation, input: Float64Array): Float64Array {
    const { machine, pipeline } = this.prepare(operation);
    machine.doubles.set(input, pipeline.data);
    for (const stage of stagesOf(operation, machine, pipeline, 0)) {
      for (let task = 0; task < stage.tasks; task++) stage.run(task, (_, section) => section());
    }
    const length = readsSamples(operation) ? this.coefficientLength : this.sampleLength;
    const result = machine.doubles.subarray(pipeline.data, pipeline.data + length);
    if (operation === "forward" && this.grid.antipodal) this.#clearOddDegrees(result);
    return result;
  }

  prepare(operation: Operation): { machine: Machine; pipeline: Pipeline } {
    const route = usesAnalysis(operation) ? "analysis" : "synthesis";
    const ready = this.#pipelines[route];
    if (ready && this.#machine) return { machine: this.#machine, pipeline: ready };
    try {
      this.#planner ??= new Planner(this.grid, this.signal, this.backend, 1);
      const pipeline = this.#planner[route]();
      const machine = this.#build(this.#planner);
      this.#pipelines[route] = pipeline;
      return { machine, pipeline };
    } catch (error) {
      // A half-made plan must not stand in the way of the other route.
      this.release();
      throw error;
    }
  }

  /** Lets go of all tables and memory. */
  release(): void {
    this.#planner = this.#allocate = this.#machine = undefined;
    this.#pipelines.analysis = this.#pipelines.synthesis = undefined;
  }

  #build({ layout }: Planner): Machine {
    if (layout.size > MAX_HEAP_DOUBLES) {
      throw new RangeError(
        `This transform needs ${(layout.size / 2 ** 27).toFixed(1)} GiB of memory, and the limit is 4 GiB. ` +
          "Use fewer rings or samples, or a lower band limit.",
      );
    }
    this.#allocate ??= createAllocator(this.backend);
    this.#machine = this.#allocate(layout.size);
    layout.takeFills()(this.#machine);
    return this.#machine;
  }

  #clearOddDegrees(coefficients: Float64Array): void {
    const width = this.signal.real ? 1 : 2;
    for (let l = 1; l < this.grid.bandLimit; l += 2) coefficients.fill(0, width * l * l, width * (l + 1) ** 2);
  }
}
