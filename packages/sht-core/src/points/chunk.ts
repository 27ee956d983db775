import type { Address, Layout, RecurrencePlan } from "@optisphere/legendre/engine";
import type { Reporter } from "@optisphere/legendre/shared";
import type { KernelBackend, Memory } from "../backends/backend.js";
import type { Machine } from "../engine/machine.js";

/** A machine that can take further kernels. */
export type PointMachine = Machine & Pick<Memory, "load">;

/** What all chunks of one transform share. */
export interface Shared {
  readonly real: boolean;
  readonly backend: KernelBackend;
  readonly recurrence: RecurrencePlan;
  /** Where the coefficients lie. A chunk may overwrite them with its samples. */
  readonly data: Address;
}

/** The transform at some of the points. `values` is one signal at all of them. */
export interface ChunkPlan {
  /** Writes the chunk's values from the coefficients. */
  inverse(machine: PointMachine, values: Float64Array, report: Reporter): void;
  /** Replaces the coefficients by the adjoint of the chunk's values. */
  inverseAdjoint(machine: PointMachine, values: Float64Array, report: Reporter): void;
}

/** Points whose tables are made, and kept or dropped, together. */
export interface Chunk {
  /** The samples that it puts at `data`. */
  readonly samples: number;
  plan(layout: Layout<Machine>, shared: Shared): ChunkPlan;
}

const CHUNK_SAMPLES = 2 ** 20;

/**
 * Splits the indices of items that run from north to south, `most` at a time. Mirror images come together, as they
 * share a recurrence. Polar and equatorial items stay apart: a block of lanes keeps the last digits of θ for only
 * one of the two.
 */
export function splitIntoChunks(
  length: number,
  thetaOf: (index: number) => number,
  samplesOf: (index: number) => number,
  most: number,
): Int32Array[] {
  const order = new Int32Array(length);
  const chunks: Int32Array[] = [];
  let [north, south, start, samples, wasPolar] = [0, length - 1, 0, 0, true];
  for (let i = 0; i < length; i++) {
    order[i] = thetaOf(north) <= Math.PI - thetaOf(south) ? north++ : south--;
    const isPolar = Math.abs(thetaOf(order[i]) - Math.PI / 2) > Math.PI / 4;
    if (i > start && (i - start === most || samples >= CHUNK_SAMPLES || isPolar !== wasPolar)) {
      chunks.push(order.subarray(start, i));
      [start, samples] = [i, 0];
    }
    samples += samplesOf(order[i]);
    wasPolar = isPolar;
  }
  if (length > start) chunks.push(order.subarray(start));
  return chunks;
}
