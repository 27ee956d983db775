import type { Heap } from "@optisphere/legendre/engine";

/** `"simd"` is WebAssembly. `"portable"` is plain JavaScript, for where WebAssembly is missing or forbidden. */
export type Backend = "simd" | "portable";

/** A back end as a value: memory, and the kernels that work on it. */
export interface KernelBackend {
  /** What a transform reports as its `backendName`. */
  readonly name: string;
  /** The built-in back end that it is like: `"simd"` if it runs vector instructions. */
  readonly kind: Backend;
  /**
   * Doubles in a vector. Like the members after it, it belongs to the engine, and may change with it.
   * @hidden
   */
  readonly width: number;
  /**
   * Whether threads can work on one memory.
   * @hidden
   */
  canShareMemory(): boolean;
  /** @hidden */
  createAllocator(shared: boolean): Allocator;
}

/** A built-in back end by name, or any back end as a value. */
export type BackendChoice = Backend | KernelBackend;

/** Kernels as a back end has them: each argument is a number or a boolean. */
export type FlatKernels = Record<string, (...values: never[]) => unknown>;

/** What the build makes of an entry in kernels/entries/. */
export interface KernelModule<Kernels> {
  readonly name: string;
  /** A hash of the kernels, by which a back end that was built apart knows that it has the same. */
  readonly fingerprint: string;
  /** Gives the arguments their names back. */
  bind(kernels: FlatKernels): Kernels;
  /**
   * Two binaries back to back, with and without fused multiply-add, for `unpack`. In each, the byte at `sharedFlag` says
   * whether the memory is shared.
   */
  readonly wasm: { readonly packed: string; readonly ends: readonly number[]; readonly sharedFlag: number };
  portable(heap: Heap): FlatKernels;
}

/** A heap that kernels can be put on. */
export interface Memory extends Heap {
  load<Kernels>(module: KernelModule<Kernels>): Kernels;
  /** What another thread needs to work on the same heap with this module. */
  share?(module: KernelModule<unknown>): SharedHeap;
}

/** What `share` sends to a worker thread. A back end may add whatever else can be cloned. */
export interface SharedHeap {
  readonly memory: WebAssembly.Memory;
  /** WebAssembly, or the URL of a module whose export `attach` takes this object and returns the kernels. */
  readonly kernels: WebAssembly.Module | string;
}

/** Memory that can grow. Growing keeps the contents and outdates every earlier result, with its kernels. */
export type Allocator = (doubles: number) => Memory;

/** Kernels address bytes with 32 bits. */
export const MAX_HEAP_DOUBLES = 2 ** 29 - 8192;

/** No back end is wider, in doubles. */
export const WIDEST_VECTOR = 8;
