import type { Allocator, KernelBackend } from "./backend.js";
import { portableBackend } from "./portable.js";

/** A heap, and the back end that it belongs to. Tables must be laid out for that one. */
export interface Reservation {
  readonly backend: KernelBackend;
  readonly allocate: Allocator;
}

const warned = new Set<string>();

/** Says, once, why work is slower than it could be. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`optisphere: ${message}`);
  warned.add(message);
}

/** Engines set aside gigabytes of addresses for each WebAssembly memory, however small it is. */
export const NO_MEMORY = "WebAssembly memory cannot be reserved (ulimit -v is low, or too many transforms are alive)";

/** The back end for where there is no WebAssembly memory to be had. */
export function withoutMemory(): KernelBackend {
  warnOnce(`${NO_MEMORY}. Using the slower portable back end.`);
  return portableBackend;
}

/** A heap of this back end, or of the portable one if the addresses have run out. */
export function reserve(backend: KernelBackend, shared = false): Reservation {
  try {
    return { backend, allocate: backend.createAllocator(shared) };
  } catch (error) {
    // Firefox reports it with an error of its own.
    if (!(error instanceof RangeError || /out of memory/i.test(String(error)))) throw error;
    return { backend: withoutMemory(), allocate: portableBackend.createAllocator(false) };
  }
}
