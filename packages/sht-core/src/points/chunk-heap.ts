import { type Address, Layout, planRecurrence } from "@optisphere/legendre/engine";
import type { Allocator, KernelBackend } from "../backends/backend.js";
import { reserve } from "../backends/reserve.js";
import { type Machine, machineOn } from "../engine/machine.js";
import type { Signal } from "../engine/planner.js";
import type { Chunk, ChunkPlan, PointMachine, Shared } from "./chunk.js";

export interface HeapOptions extends Signal {
  readonly bandLimit: number;
  readonly backend: KernelBackend;
  /** Doubles of chunks' tables that may be kept. */
  readonly budget: number;
}

/**
 * For each back end, the heap of the last call that kept no tables, until the garbage collector wants it. A new heap
 * costs page faults and often a full collection, which together take about as long as the transform. The WeakRef is to
 * the map: whatever one has held lives until the program next waits, so heaps with their own would pile up.
 */
let spares: WeakRef<WeakMap<KernelBackend, ChunkHeap>> | undefined;

/** 128 MiB, in doubles. */
const LARGEST_SPARE = 2 ** 24;

/** One memory for all chunks. The first ones keep their tables; past the budget, the rest take turns in one place. */
export class ChunkHeap {
  readonly shared: Shared;
  /** It is outdated by the next `prepare`. */
  machine: PointMachine;
  readonly #options: HeapOptions;
  readonly #dataLength: number;
  readonly #allocate: Allocator;
  readonly #kept = new Map<Chunk, ChunkPlan>();
  readonly #limit: Address;
  #free: Address;

  /** The spare heap if it suits, or else a new one. */
  static obtain(options: HeapOptions, dataLength: number): ChunkHeap {
    const heaps = spares?.deref();
    const heap = heaps?.get(options.backend);
    const keys = ["bandLimit", "real", "spin", "budget"] as const;
    if (!heap || heap.#dataLength < dataLength || keys.some((key) => heap.#options[key] !== options[key])) {
      return new ChunkHeap(options, dataLength);
    }
    heaps?.delete(options.backend);
    return heap;
  }

  private constructor(options: HeapOptions, dataLength: number) {
    const { bandLimit, real, spin, budget } = options;
    const { backend, allocate } = reserve(options.backend);
    this.#options = options;
    this.#dataLength = dataLength;
    const layout = new Layout<Machine>();
    const recurrence = planRecurrence(layout, bandLimit, spin);
    this.shared = { real, backend, recurrence, data: layout.reserve(dataLength) };
    this.#allocate = allocate;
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

  /** Its owner is done with it. */
  release(): void {
    if (this.#options.budget > 0 || this.machine.doubles.length > LARGEST_SPARE) return;
    spares = new WeakRef((spares?.deref() ?? new WeakMap()).set(this.#options.backend, this));
  }

  #grow(doubles: number): PointMachine {
    const memory = this.#allocate(doubles);
    return { ...memory, ...machineOn(memory) };
  }
}
