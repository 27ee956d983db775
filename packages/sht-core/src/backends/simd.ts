import { heapOver } from "@optisphere/legendre/engine";
import { probeKernels } from "../generated/probe-kernels.js";
import type { Allocator, FlatKernels, KernelBackend, KernelModule, SharedHeap } from "./backend.js";
import { NO_MEMORY } from "./reserve.js";
import { unpack } from "./unpack.js";

const PAGE_DOUBLES = 8192;
const MAX_PAGES = 65536;
const SHARED_LIMITS = 3;

/** The kernels with a separate multiply and add, or with fused multiply-add. */
export type Build = "plain" | "fused";

const compiled = new Map<string, WebAssembly.Module>();

function compile({ name, wasm }: KernelModule<unknown>, build: Build, shared: boolean): WebAssembly.Module {
  const key = `${name} ${build} ${shared}`;
  const known = compiled.get(key);
  if (known) return known;
  const binary =
    build === "fused" ? unpack(wasm.packed, wasm.ends[0]) : unpack(wasm.packed, wasm.ends[1]).slice(wasm.ends[0]);
  if (shared) binary[wasm.sharedFlag] = SHARED_LIMITS;
  const module = new WebAssembly.Module(binary);
  compiled.set(key, module);
  return module;
}

function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): FlatKernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as FlatKernels;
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

function findBuild(): Build | Error {
  try {
    compile(probeKernels, "plain", false);
  } catch (cause) {
    const message = `WebAssembly SIMD is not available here (${cause}). Use backend "portable", or leave it out.`;
    return new Error(message, { cause });
  }
  let memory: WebAssembly.Memory;
  try {
    memory = createMemory(false);
  } catch (cause) {
    return new RangeError(`${NO_MEMORY}. Use backend "portable", or leave it out.`, { cause });
  }
  try {
    const probe = probeKernels.bind(instantiate(compile(probeKernels, "fused", false), memory));
    return fusesCorrectly(probe.multiplyAdd, probe.multiplySubtract) ? "fused" : "plain";
  } catch {
    // The engine has no relaxed SIMD.
    return "plain";
  }
}

let best: Build | Error | undefined;

/** The best build that runs here, or why none does: a `RangeError` if only the memory is lacking. */
export function simdBuild(): Build | Error {
  best ??= findBuild();
  return best;
}

function createMemory(shared: boolean): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
}

/** A page needs cross-origin isolation for this. */
function canShareMemory(): boolean {
  if (typeof SharedArrayBuffer === "undefined" || globalThis.crossOriginIsolated === false) return false;
  try {
    compile(probeKernels, "plain", true);
    return !(createMemory(true).buffer instanceof ArrayBuffer);
  } catch {
    return false;
  }
}

function simdAllocator(build: Build, shared: boolean): Allocator {
  const memory = createMemory(shared);
  const instances = new Map<string, FlatKernels>();
  const load = <Kernels>(module: KernelModule<Kernels>): Kernels => {
    const kernels = instances.get(module.name) ?? instantiate(compile(module, build, shared), memory);
    instances.set(module.name, kernels);
    return module.bind(kernels);
  };
  const share = (module: KernelModule<unknown>): SharedHeap => ({ kernels: compile(module, build, shared), memory });
  return (doubles) => {
    const missing = Math.ceil((doubles - memory.buffer.byteLength / 8) / PAGE_DOUBLES);
    if (missing > 0) memory.grow(missing);
    return { ...heapOver(memory.buffer), load, share };
  };
}

export function simdBackend(build: Build): KernelBackend {
  return {
    name: "simd",
    kind: "simd",
    width: 2,
    canShareMemory,
    createAllocator: (shared) => simdAllocator(build, shared),
  };
}
