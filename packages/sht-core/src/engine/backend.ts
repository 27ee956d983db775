import { heapOver, legendreBinaries, portableLegendreKernels } from "@optisphere/legendre/engine";
import { portableFourierKernels } from "../fourier/index.js";
import { binaries } from "../generated/wasm.js";
import type { Machine } from "./kernels.js";
import { portableTableKernels } from "./portable-kernels.js";
import { instantiate, type MachineParts, type Modules, simdMachine } from "./simd-machine.js";

/** `"simd"` is WebAssembly. `"portable"` is plain JavaScript, for where WebAssembly is missing or forbidden. */
export type Backend = "simd" | "portable";

/** A machine with `parts` can be made again on another thread. */
export type AllocatedMachine = Machine & { readonly parts?: MachineParts };

/** Memory that can grow. Growing keeps the contents and outdates every earlier machine. */
export type Allocator = (doubles: number) => AllocatedMachine;

const PAGE_DOUBLES = 8192;
const MAX_PAGES = 65536;
export const MAX_HEAP_DOUBLES = (MAX_PAGES - 1) * PAGE_DOUBLES;

const compiled: { plain?: Modules | Error; shared?: Modules | Error } = {};

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  return new WebAssembly.Module(binary);
}

type Probe = (a: number, b: number, c: number) => number;

/**
 * Older engines gave these instructions other opcodes or another operand order, and some processors lack them.
 * (1 + ε)(1 − ε) − 1 is −ε² only with a single rounding.
 */
export function fusesCorrectly(multiplyAdd: Probe, multiplySubtract: Probe): boolean {
  const epsilon = 2 ** -30;
  return (
    multiplyAdd(2, 3, 5) === 11 &&
    multiplySubtract(2, 3, 5) === -1 &&
    multiplyAdd(1 + epsilon, 1 - epsilon, -1) === -(epsilon ** 2)
  );
}

function fusedModules(shared: boolean): Modules | undefined {
  try {
    const variant = shared ? "fusedShared" : "fused";
    const core = compile(binaries[variant]);
    const { probeMultiplyAdd, probeMultiplySubtract } = instantiate(core, createMemory(shared));
    if (!fusesCorrectly(probeMultiplyAdd as Probe, probeMultiplySubtract as Probe)) return undefined;
    return { legendre: compile(legendreBinaries[variant]), core };
  } catch {
    // The engine has no relaxed SIMD.
    return undefined;
  }
}

function compileModules(shared: boolean): Modules | Error {
  try {
    const variant = shared ? "plainShared" : "plain";
    return fusedModules(shared) ?? { legendre: compile(legendreBinaries[variant]), core: compile(binaries[variant]) };
  } catch (cause) {
    const message = `WebAssembly SIMD is not available here (${cause}). Use backend "portable", or leave it out.`;
    return new Error(message, { cause });
  }
}

function simdModules(shared: boolean): Modules | Error {
  const kind = shared ? "shared" : "plain";
  compiled[kind] ??= compileModules(shared);
  return compiled[kind];
}

function createMemory(shared: boolean): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
}

/** Whether threads can run the SIMD kernels on one memory. A page needs cross-origin isolation for that. */
export function canShareMemory(): boolean {
  if (typeof SharedArrayBuffer === "undefined" || globalThis.crossOriginIsolated === false) return false;
  try {
    return !(simdModules(true) instanceof Error) && !(createMemory(true).buffer instanceof ArrayBuffer);
  } catch {
    return false;
  }
}

export function chooseBackend(wanted: Backend | undefined): Backend {
  if (wanted === "portable") return wanted;
  if (wanted !== undefined && wanted !== "simd") {
    throw new RangeError(`backend must be "simd" or "portable", got ${JSON.stringify(wanted)}.`);
  }
  const modules = simdModules(false);
  if (!(modules instanceof Error)) return "simd";
  if (wanted === "simd") throw modules;
  return "portable";
}

export function createAllocator(backend: Backend, shared = false): Allocator {
  return backend === "simd" ? simdAllocator(shared) : portableAllocator();
}

function simdAllocator(shared: boolean): Allocator {
  const modules = simdModules(shared);
  if (modules instanceof Error) throw modules;
  const memory = createMemory(shared);
  const parts = { modules, memory };
  const machine = simdMachine(parts);
  return (doubles) => {
    const missing = Math.ceil((doubles - memory.buffer.byteLength / 8) / PAGE_DOUBLES);
    if (missing > 0) memory.grow(missing);
    return { ...machine, ...heapOver(memory.buffer), parts };
  };
}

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
