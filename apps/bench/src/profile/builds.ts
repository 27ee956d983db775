import { setFlagsFromString } from "node:v8";
import { heapOver, legendreBinaries } from "@optisphere/legendre/engine";
import { coreBinaries, type Machine, simdFourierKernels } from "@optisphere/sht-core/engine";

/** The kernels with a separate multiply and add, or with fused multiply-add. */
export type Build = "plain" | "fused";

const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

/** Node 20 has fused multiply-add only behind a flag, which this sets for the whole process. */
export function buildsOnOffer(): Build[] {
  const hasFused = (): boolean => WebAssembly.validate(Buffer.from(legendreBinaries.fused, "base64"));
  if (!hasFused()) setFlagsFromString("--experimental-wasm-relaxed-simd");
  return hasFused() ? ["plain", "fused"] : ["plain"];
}

export function memoryOf(bytes: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES), maximum: MAX_PAGES });
}

export function instantiate<Kernels>(base64: string, memory: WebAssembly.Memory): Kernels {
  const module = new WebAssembly.Module(Buffer.from(base64, "base64"));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernels;
}

/** A copy of a machine's heap, under the given build of the kernels. */
export function machineWith(build: Build, { bytes }: Machine): Machine {
  const memory = memoryOf(bytes.length);
  const heap = heapOver(memory.buffer);
  heap.bytes.set(bytes);
  const core = instantiate<Machine["table"] & WebAssembly.Exports>(coreBinaries[build], memory);
  const legendre = instantiate<Machine["legendre"]>(legendreBinaries[build], memory);
  return { ...heap, legendre, table: core, fourier: simdFourierKernels(core) };
}
