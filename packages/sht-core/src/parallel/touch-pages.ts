import { yieldToEvents } from "./platform.js";

const PAGE_INTS = 1024;
const SLICE_INTS = 1024 * PAGE_INTS;

/**
 * The system supplies a new array's memory on first write, which can cost a tenth of a transform. This gets that done
 * while the workers are busy, in slices, until `work` settles. No value changes.
 */
export async function touchPagesDuring<Result>(work: Promise<Result>, array: Float64Array): Promise<Result> {
  const ints = new Int32Array(array.buffer, array.byteOffset, 2 * array.length);
  let isSettled = false;
  const settle = (): void => {
    isSettled = true;
  };
  work.then(settle, settle);
  for (let start = 0; start < ints.length && !isSettled; start += SLICE_INTS) {
    await yieldToEvents();
    const end = Math.min(start + SLICE_INTS, ints.length);
    for (let i = start; i < end; i += PAGE_INTS) Atomics.or(ints, i, 0);
  }
  return work;
}
