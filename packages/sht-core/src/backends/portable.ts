import { heapOver } from "@optisphere/legendre/engine";
import type { Allocator, KernelBackend } from "./backend.js";

function portableAllocator(): Allocator {
  let contents: Float64Array = new Float64Array(0);
  return (doubles) => {
    const heap = heapOver(new ArrayBuffer(8 * doubles));
    heap.doubles.set(contents);
    contents = heap.doubles;
    return { ...heap, load: (module) => module.bind(module.portable(heap)) };
  };
}

export const portableBackend: KernelBackend = {
  name: "portable",
  kind: "portable",
  width: 1,
  canShareMemory: () => false,
  createAllocator: portableAllocator,
};
