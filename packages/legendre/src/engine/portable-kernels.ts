import type { LegendreKernels } from "./kernels.js";
import type { Address, Heap } from "./layout.js";
import {
  BLOCK_COLUMNS,
  BLOCK_MIX,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  LANES,
  LARGEST_MANTISSA,
  SCALE_DOWN,
  START_SIZE,
} from "./records.js";

/** The Legendre kernels in plain TypeScript, one lane at a time. */
export function portableLegendreKernels({ doubles: heap, ints }: Heap): LegendreKernels {
  /** Writes p(k) to `work`, and returns the first step that is free of its scale. */
  function tabulate(steps: Address, count: number, x: number, shift: number, start: Address, work: Address): number {
    let previous = 0;
    let current = heap[start];
    let scale = heap[start + LANES];
    let first = 0;
    for (let k = 0; k < count; k++) {
      if (scale > 0) {
        first = k + 1;
        if (Math.abs(current) > LARGEST_MANTISSA) {
          previous *= SCALE_DOWN;
          current *= SCALE_DOWN;
          scale--;
        }
      }
      heap[work + k] = current;
      const a = heap[steps + 2 * k];
      const next = (a * x + (a * shift + heap[steps + 2 * k + 1])) * current - previous;
      previous = current;
      current = next;
    }
    return first;
  }

  return {
    sumOrder(transposed, steps, stepCount, blocks, blockCount, starts, packed, sets, values, valueStride, work) {
      for (let index = 0; index < blockCount * LANES; index++) {
        const lane = index % LANES;
        const blockIndex = (index - lane) / LANES;
        const block = blocks + blockIndex * BLOCK_SIZE;
        const start = starts + blockIndex * START_SIZE + lane;
        const first = tabulate(steps, stepCount, heap[block + lane], heap[block + BLOCK_SHIFT], start, work);
        const mix = block + BLOCK_MIX + 4 * lane;
        for (let part = 0; part < 2 * sets; part++) {
          const set = part >> 1;
          const base = values + set * valueStride + (part & 1);
          const own = base + 2 * ints[2 * (block + BLOCK_COLUMNS + lane)];
          const opposite = base + 2 * ints[2 * (block + BLOCK_COLUMNS + lane) + 1];
          const list = packed + 4 * set * stepCount + (part & 1);
          if (transposed) {
            const u = heap[mix] * heap[own] + heap[mix + 2] * heap[opposite];
            const v = heap[mix + 1] * heap[own] + heap[mix + 3] * heap[opposite];
            for (let k = first; k < stepCount; k++) {
              heap[list + 4 * k] += heap[work + k] * u;
              heap[list + 4 * k + 2] += heap[work + k] * v;
            }
          } else {
            let u = 0;
            let v = 0;
            for (let k = first; k < stepCount; k++) {
              u += heap[work + k] * heap[list + 4 * k];
              v += heap[work + k] * heap[list + 4 * k + 2];
            }
            heap[own] = heap[mix] * u + heap[mix + 1] * v;
            heap[opposite] = heap[mix + 2] * u + heap[mix + 3] * v;
          }
        }
      }
    },
  };
}
