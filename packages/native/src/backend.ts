// The heap is a WebAssembly.Memory, though no WebAssembly runs on it. It starts on a page, grows without a copy, can be
// sent to workers, and lives for as long as any thread holds it.
import { pathToFileURL } from "node:url";
import type { KernelBackend } from "@optisphere/sht-core";
import type { Allocator, KernelModule } from "@optisphere/sht-core/engine";
import { type Addon, Connection, openAddon, type SharedNative } from "./addon.js";
import { addonFiles } from "./files.js";

const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

const INSTRUCTIONS = { 2: "generic", 4: "AVX2", 8: "AVX-512" } as const;

/** The name of one build of the kernels. */
export type Instructions = "generic" | "AVX2" | "AVX-512";

/** What {@link nativeBackend} returns. */
export interface NativeBackend extends KernelBackend {
  /** The build of the kernels that runs. */
  readonly instructions: Instructions;
}

let sharedMemories: FinalizationRegistry<() => void> | undefined;

/** The garbage collector counts only unshared memory by itself, and would be in no hurry to free the rest. */
function weighWhileAlive(addon: Addon, memory: WebAssembly.Memory, bytes: number): void {
  sharedMemories ??= new FinalizationRegistry((forget) => forget());
  sharedMemories.register(memory, addon.weigh.bind(undefined, -bytes));
  addon.weigh(bytes);
}

function nativeAllocator(path: string, width: number, shared: boolean): Allocator {
  const addon = openAddon(path);
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
  const connection = new Connection(addon, width, memory);
  const load = <Kernels>(module: KernelModule<Kernels>): Kernels => module.bind(connection.kernels(module));
  const share = ({ name, fingerprint }: KernelModule<unknown>): SharedNative => {
    return { memory, kernels: pathToFileURL(addonFiles().worker).href, path, width, entry: { name, fingerprint } };
  };
  return (doubles) => {
    // One vector more, so that a load that starts in the heap ends in it.
    const missing = Math.ceil((8 * (doubles + width) - memory.buffer.byteLength) / PAGE_BYTES);
    if (missing > 0) {
      memory.grow(missing);
      connection.follow();
      if (shared) weighWhileAlive(addon, memory, missing * PAGE_BYTES);
    }
    const { buffer } = memory;
    // Not sht-core's `heapOver`: the command loads this package beside its own bundled copy of that one.
    return {
      doubles: new Float64Array(buffer),
      ints: new Int32Array(buffer),
      bytes: new Uint8Array(buffer),
      load,
      share,
    };
  };
}

/** The back ends that the addon at `path` can run on this processor, the fastest first. */
export function backendsOf(path: string): NativeBackend[] {
  const { widest } = openAddon(path);
  return ([8, 4, 2] as const)
    .filter((width) => width <= widest)
    .map((width) => ({
      name: "native",
      kind: "simd",
      instructions: INSTRUCTIONS[width],
      width,
      canShareMemory: () => typeof SharedArrayBuffer !== "undefined",
      createAllocator: (shared) => nativeAllocator(path, width, shared),
    }));
}
