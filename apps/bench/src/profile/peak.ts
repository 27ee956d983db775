import { binaries } from "../generated/wasm.js";
import { timed } from "../timing.js";
import { type Build, instantiate, memoryOf } from "./builds.js";

const TURNS = 2e6;
/** assembly/index.ts makes twelve multiply-adds on two lanes. */
const FLOPS_PER_TURN = 12 * 2 * 2;

/** Returns a function that measures, in a few milliseconds, the f64x2 operations per second that registers allow. */
export function peakMeter(build: Build): () => number {
  const memory = memoryOf(1024);
  new Float64Array(memory.buffer).fill(0.5);
  const { multiplyAdds } = instantiate<{ multiplyAdds(turns: number): void }>(binaries[build], memory);
  return () => (1e3 * TURNS * FLOPS_PER_TURN) / timed(() => multiplyAdds(TURNS)).milliseconds;
}
