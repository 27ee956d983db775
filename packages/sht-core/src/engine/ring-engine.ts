import { firstNonFinite } from "@optisphere/legendre/shared";
import { type Grid, sampleCount } from "@optisphere/sampling";
import { type Allocator, type KernelBackend, MAX_HEAP_DOUBLES } from "../backends/backend.js";
import { reserve } from "../backends/reserve.js";
import { type Machine, machineOn } from "./machine.js";
import { type Pipeline, Planner, type Signal } from "./planner.js";
import { type Operation, readsSamples, routeOf, runStages } from "./stages.js";

export interface Prepared {
  readonly machine: Machine;
  readonly pipeline: Pipeline;
}

/** Runs the four operations on one signal at a time, unchecked. Tables are made when an operation first needs them. */
export class RingEngine {
  readonly grid: Grid;
  readonly signal: Signal;
  /** It changes to the portable one if its memory cannot be reserved. */
  backend: KernelBackend;
  /** Doubles in one signal's samples, and in its coefficients. */
  readonly sampleLength: number;
  readonly coefficientLength: number;
  /** With more than one, the memory is shared and has room for each thread's scratch. Set it before the first use. */
  threads = 1;
  #planner?: Planner;
  #allocate?: Allocator;
  #machine?: Machine;
  readonly #pipelines: { analysis?: Pipeline; synthesis?: Pipeline } = {};

  constructor(grid: Grid, signal: Signal, backend: KernelBackend) {
    this.grid = grid;
    this.signal = signal;
    this.backend = backend;
    this.sampleLength = (signal.real ? 1 : 2) * sampleCount(grid);
    this.coefficientLength = (signal.real ? 1 : 2) * grid.bandLimit ** 2;
  }

  /** The result lies in the engine's own memory, and holds until the next call. */
  run(operation: Operation, input: Float64Array): Float64Array {
    const prepared = this.load(operation, input);
    runStages(operation, prepared.machine, prepared.pipeline);
    return this.result(operation, prepared);
  }

  /** Puts the input where the stages expect it. */
  load(operation: Operation, input: Float64Array): Prepared {
    const prepared = this.prepare(operation);
    prepared.machine.doubles.set(input, prepared.pipeline.data);
    return prepared;
  }

  /** What the stages have left. */
  result(operation: Operation, { machine, pipeline }: Prepared): Float64Array {
    const length = readsSamples(operation) ? this.coefficientLength : this.sampleLength;
    const result = machine.doubles.subarray(pipeline.data, pipeline.data + length);
    if (operation === "forward" && this.grid.antipodal) this.#clearOddDegrees(result);
    return result;
  }

  /** Whether all values are finite. That is quickest to tell of a result that still lies in the engine's memory. */
  areFinite(values: Float64Array): boolean {
    const machine = this.#machine;
    if (machine?.doubles.buffer !== values.buffer) return firstNonFinite(values) < 0;
    return Boolean(machine.kernels.areFinite(values.byteOffset / 8 - machine.doubles.byteOffset / 8, values.length));
  }

  prepare(operation: Operation): Prepared {
    const route = routeOf(operation);
    const ready = this.#pipelines[route];
    if (ready && this.#machine) return { machine: this.#machine, pipeline: ready };
    try {
      if (!this.#allocate) {
        const { backend, allocate } = reserve(this.backend, this.threads > 1);
        this.backend = backend;
        this.#allocate = allocate;
      }
      this.#planner ??= new Planner(this.grid, this.signal, this.backend, this.threads);
      const pipeline = this.#planner[route]();
      const machine = this.#build(this.#planner, this.#allocate);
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

  #build({ layout }: Planner, allocate: Allocator): Machine {
    if (layout.size > MAX_HEAP_DOUBLES) {
      throw new RangeError(
        `This transform needs ${(layout.size / 2 ** 27).toFixed(1)} GiB of memory, and the limit is 4 GiB. ` +
          "Use fewer rings or samples, or a lower band limit.",
      );
    }
    this.#machine = machineOn(allocate(layout.size));
    layout.writeTables(this.#machine);
    return this.#machine;
  }

  #clearOddDegrees(coefficients: Float64Array): void {
    const width = this.signal.real ? 1 : 2;
    for (let l = 1; l < this.grid.bandLimit; l += 2) coefficients.fill(0, width * l * l, width * (l + 1) ** 2);
  }
}
