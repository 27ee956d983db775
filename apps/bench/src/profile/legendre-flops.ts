import { BLOCK_SIZE, LANES, START_SIZE } from "@optisphere/legendre/engine";
import type { Machine, Operation, Pipeline } from "@optisphere/sht-core/engine";
import { timeStages } from "./stage-times.js";

/** For one lane and step: (a·x + b)·p − q, and two complex sums. */
const RECURRENCE_FLOPS = 4;
const SUM_FLOPS = 8;

/** The arithmetic that the Legendre kernel does in one operation. It spoils `pipeline.data`. */
export function legendreFlops(operation: Operation, machine: Machine, pipeline: Pipeline): number {
  const { doubles, legendre } = machine;
  let flops = 0;
  const sumOrder: typeof legendre.sumOrder = (
    _,
    steps,
    stepCount,
    blocks,
    blockCount,
    starts,
    packed,
    sets,
    values,
    stride,
    work,
  ) => {
    const sums = doubles.subarray(packed, packed + 4 * stepCount);
    doubles.fill(1, values, values + 2 * stride);
    for (let index = 0; index < blockCount; index++) {
      // The kernel does not sum a block's first steps if they are negligible. Transposed, it leaves them zero.
      sums.fill(0);
      const [block, start] = [blocks + index * BLOCK_SIZE, starts + index * START_SIZE];
      legendre.sumOrder(true, steps, stepCount, block, 1, start, packed, 1, values, stride, work);
      const first = sums.findIndex((sum) => sum !== 0);
      const summed = first < 0 ? 0 : stepCount - Math.floor(first / 4);
      flops += LANES * (RECURRENCE_FLOPS * stepCount + SUM_FLOPS * sets * summed);
    }
  };
  timeStages(operation, { ...machine, legendre: { ...legendre, sumOrder } }, pipeline);
  return flops;
}
