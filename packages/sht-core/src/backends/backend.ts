import type { Machine } from "../engine/kernels.js";

/** `"simd"` is WebAssembly. `"portable"` is plain JavaScript, for where WebAssembly is missing or forbidden. */
export type Backend = "simd" | "portable";

/** A back end as a value: memory, and the kernels that work on it. */
export interface KernelBackend {
  /** What a transform reports as its `backendName`. */
  readonly name: string;
  /** The built-in back end that it is like: `"simd"` if it runs vector instructions. */
  readonly kind: Backend;
  /**
   * Whether threads can work on one memory. Like `createAllocator`, it belongs to the engine, and may change with it.
   * @hidden
   */
  canShareMemory(): boolean;
  /** @hidden */
  createAllocator(shared: boolean): Allocator;
}

/** A built-in back end by name, or any back end as a value. */
export type BackendChoice = Backend | KernelBackend;

/** A machine with `parts` can be made again on another thread. */
export type AllocatedMachine = Machine & { readonly parts?: unknown };

/** Memory that can grow. Growing keeps the contents and outdates every earlier machine. */
export type Allocator = (doubles: number) => AllocatedMachine;

/** Kernels address bytes with 32 bits. */
export const MAX_HEAP_DOUBLES = 2 ** 29 - 8192;
