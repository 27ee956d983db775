import { type Address, Layout, planRecurrence } from "@optisphere/legendre/engine";
import type { Allocator, KernelBackend } from "../backends/backend.js";
import { type Machine, machineOn } from "../engine/machine.js";
import type { Signal } from "../engine/planner.js";
import type { Chunk, ChunkPlan, PointMachine, Shared } from "./chunk.js";

export interface HeapOptions extends Signal {
  readonly bandLimit: number;
  readonly backend: KernelBackend;
  /** Doubles of chunks' tables that may be kept. */
  readonly budget: number;
}

/** One memory for all chunks. The first ones keep their tables; past the budget, the rest take turns in one place. */
export class ChunkHeap {
  readonly shared: Shared;
  /** It is outdated by the next `prepare`. */
  machine: PointMachine;
  readonly #allocate: Allocator;
  readonly #kept = new Map<Chunk, ChunkPlan>();
  readonly #limit: Address;
  #free: Address;

  constructor({ bandLimit, real, spin, backend, budget }: HeapOptions, dataLength: number) {
    const layout = new Layout<Machine>();
    const recurrence = planRecurrence(layout, bandLimit, spin);
    this.shared = { real, backend, recurrence, data: layout.reserve(dataLength) };
    this.#allocate = backend.createAllocator(false);
    this.machine = this.#grow(layout.size);
    layout.writeTables(this.machine);
    this.#free = layout.size;
    this.#limit = layout.size + budget;
  }

  /** The plan holds at least until the next call. */
  prepare(chunk: Chunk): ChunkPlan {
    const kept = this.#kept.get(chunk);
    if (kept) return kept;
    const layout = new Layout<Machine>();
    layout.size = this.#free;
    const plan = chunk.plan(layout, this.shared);
    // Memory that is new is zero already.
    this.machine.doubles.fill(0, this.#free, layout.size);
    if (layout.size > this.machine.doubles.length) {
      // Growing may copy the memory, so it takes long strides while tables pile up.
      this.machine = this.#grow(Math.max(layout.size, Math.min(2 * layout.size, this.#limit)));
    }
    layout.writeTables(this.machine);
    if (layout.size <= this.#limit) {
      this.#kept.set(chunk, plan);
      this.#free = layout.size;
    }
    return plan;
  }

  #grow(doubles: number): PointMachine {
    const memory = this.#allocate(doubles);
    return { ...memory, ...machineOn(memory) };
  }
}
