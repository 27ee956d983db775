import { heapOver, legendreBinaries } from "@optisphere/legendre/engine";
import { binaries } from "../generated/wasm.js";
import type { Allocator, KernelBackend } from "./backend.js";
import { instantiate, type Modules, simdMachine } from "./simd-machine.js";

const PAGE_DOUBLES = 8192;
const MAX_PAGES = 65536;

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
function canShareMemory(): boolean {
  if (typeof SharedArrayBuffer === "undefined" || globalThis.crossOriginIsolated === false) return false;
  try {
    return !(simdModules(true) instanceof Error) && !(createMemory(true).buffer instanceof ArrayBuffer);
  } catch {
    return false;
  }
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

/** Why WebAssembly SIMD cannot run here, if it cannot. */
export function simdFailure(): Error | undefined {
  const modules = simdModules(false);
  return modules instanceof Error ? modules : undefined;
}

export const simdBackend: KernelBackend = {
  name: "simd",
  kind: "simd",
  canShareMemory,
  createAllocator: simdAllocator,
};
