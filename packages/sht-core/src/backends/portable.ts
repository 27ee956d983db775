import { heapOver, portableLegendreKernels } from "@optisphere/legendre/engine";
import { portableTableKernels } from "../engine/portable-kernels.js";
import { portableFourierKernels } from "../fourier/index.js";
import type { Allocator, KernelBackend } from "./backend.js";

function portableAllocator(): Allocator {
  let contents: Float64Array = new Float64Array(0);
  return (doubles) => {
    const heap = heapOver(new ArrayBuffer(8 * doubles));
    heap.doubles.set(contents);
    contents = heap.doubles;
    return {
      ...heap,
      legendre: portableLegendreKernels(heap),
      table: portableTableKernels(heap),
      fourier: portableFourierKernels(heap),
    };
  };
}

export const portableBackend: KernelBackend = {
  name: "portable",
  kind: "portable",
  canShareMemory: () => false,
  createAllocator: portableAllocator,
};
