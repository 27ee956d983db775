import { heapOver, type LegendreKernels } from "@optisphere/legendre/engine";
import type { Machine, TableKernels } from "../engine/kernels.js";
import { simdFourierKernels } from "../fourier/index.js";

export interface Modules {
  readonly legendre: WebAssembly.Module;
  readonly core: WebAssembly.Module;
}

/** What another thread needs to make the same machine. */
export interface MachineParts {
  readonly modules: Modules;
  readonly memory: WebAssembly.Memory;
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): WebAssembly.Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

/** The kernels, on the memory at its present size. */
export function simdMachine({ modules, memory }: MachineParts): Machine {
  const core = instantiate(modules.core, memory);
  return {
    ...heapOver(memory.buffer),
    legendre: instantiate(modules.legendre, memory) as unknown as LegendreKernels,
    table: core as unknown as TableKernels,
    fourier: simdFourierKernels(core),
  };
}
