import { setFlagsFromString } from "node:v8";
import type { KernelBackend } from "@optisphere/sht-core";
import { type Build, probeKernels, simdBuild } from "@optisphere/sht-core/engine";
import { timed } from "../timing.js";

/** Node 20 has fused multiply-add only behind a flag, which this sets for the whole process. */
export function buildsOnOffer(): Build[] {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--experimental-wasm-relaxed-simd");
  return simdBuild() === "fused" ? ["plain", "fused"] : ["plain"];
}

const TURNS = 2e6;
/** The kernel makes twelve multiply-adds on each lane. */
const FLOPS_PER_LANE = 12 * 2;

/** Returns a function that measures, in a few milliseconds, the vector operations per second that registers allow. */
export function peakMeter(backend: KernelBackend): () => number {
  const memory = backend.createAllocator(false)(128);
  memory.doubles.fill(0.5);
  const { spinMultiplyAdds } = memory.load(probeKernels);
  return () => (1e3 * TURNS * FLOPS_PER_LANE * backend.width) / timed(() => spinMultiplyAdds(0, TURNS)).milliseconds;
}
