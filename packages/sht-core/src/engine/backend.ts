import { heapOver, type LegendreKernels, legendreBinaries, portableLegendreKernels } from "@optisphere/legendre/engine";
import { portableFourierKernels, simdFourierKernels } from "../fourier/index.js";
import { binaries } from "../generated/wasm.js";
import type { Machine, TableKernels } from "./kernels.js";
import { portableTableKernels } from "./portable-kernels.js";

/** `"simd"` is WebAssembly. `"portable"` is plain JavaScript, for where WebAssembly is missing or forbidden. */
export type Backend = "simd" | "portable";

/** Memory that can grow. Growing keeps the contents and outdates every earlier machine. */
export type Allocator = (doubles: number) => Machine;

const PAGE_DOUBLES = 8192;
const MAX_PAGES = 65536;
export const MAX_HEAP_DOUBLES = (MAX_PAGES - 1) * PAGE_DOUBLES;

interface Modules {
  readonly legendre: WebAssembly.Module;
  readonly core: WebAssembly.Module;
}

let compiled: Modules | Error | undefined;

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  return new WebAssembly.Module(binary);
}

function simdModules(): Modules | Error {
  try {
    compiled ??= { legendre: compile(legendreBinaries.plain), core: compile(binaries.plain) };
  } catch (cause) {
    const message = `WebAssembly SIMD is not available here (${cause}). Use backend "portable", or leave it out.`;
    compiled = new Error(message, { cause });
  }
  return compiled;
}

export function chooseBackend(wanted: Backend | undefined): Backend {
  if (wanted === "portable") return wanted;
  if (wanted !== undefined && wanted !== "simd") {
    throw new RangeError(`backend must be "simd" or "portable", got ${JSON.stringify(wanted)}.`);
  }
  const modules = simdModules();
  if (!(modules instanceof Error)) return "simd";
  if (wanted === "simd") throw modules;
  return "portable";
}

export function createAllocator(backend: Backend): Allocator {
  return backend === "simd" ? simdAllocator() : portableAllocator();
}

function simdAllocator(): Allocator {
  const modules = simdModules();
  if (modules instanceof Error) throw modules;
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES });
  const instantiate = (module: WebAssembly.Module): WebAssembly.Exports =>
    new WebAssembly.Instance(module, { env: { memory } }).exports;
  const core = instantiate(modules.core);
  const kernels = {
    legendre: instantiate(modules.legendre) as unknown as LegendreKernels,
    table: core as unknown as TableKernels,
    fourier: simdFourierKernels(core),
  };
  return (doubles) => {
    const missing = Math.ceil((doubles - memory.buffer.byteLength / 8) / PAGE_DOUBLES);
    if (missing > 0) memory.grow(missing);
    return { ...heapOver(memory.buffer), ...kernels };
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
