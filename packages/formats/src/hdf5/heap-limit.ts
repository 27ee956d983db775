import type { Hdf5 } from "./library.js";
import { withReplaced } from "./library.js";

const WASM_PAGE = 2 ** 16;

/**
 * Runs the synchronous `call` while HDF5's heap cannot grow past `maxBytes`: `onFull` is told, and malloc fails.
 *
 * HDF5 inflates a chunk as far as it goes, and h5wasm lets the heap reach 2 GiB. It has no setting for that and does
 * not expose its memory, so only the prototype's `grow` can refuse. No other code runs during the call, and any
 * other memory would grow as usual.
 */
export function withHeapLimit<Result>(
  { Module }: Hdf5,
  maxBytes: number,
  onFull: () => void,
  call: () => Result,
): Result {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  function limitedGrow(this: WebAssembly.Memory, pages: number): number {
    const isHdf5 = this.buffer === Module.HEAPU8.buffer;
    if (!isHdf5 || this.buffer.byteLength + pages * WASM_PAGE <= maxBytes) return grow.call(this, pages);
    onFull();
    throw new RangeError("Over the limit.");
  }
  return withReplaced(prototype, "grow", limitedGrow, call);
}
