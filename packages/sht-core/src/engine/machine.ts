import type { Heap } from "@optisphere/legendre/engine";
import type { Memory } from "../backends/backend.js";
import { type TransformKernels, transformKernels } from "../generated/transform-kernels.js";

/** A heap, and the ring engine's kernels on it. kernels/entries/transform.ts leads to what each of them does. A worker's has no other kernels. */
export interface Machine extends Heap, Partial<Omit<Memory, keyof Heap>> {
  readonly kernels: TransformKernels;
}

export function machineOn(memory: Memory): Machine {
  return { ...memory, kernels: memory.load(transformKernels) };
}
