import { setFlagsFromString } from "node:v8";

/** A module whose one function is f64x2.relaxed_madd of its argument, three times over. */
const RELAXED_SIMD_MODULE = "0061736d01000000" + "01060160017b017b" + "03020100" + "0a0d010b00200020002000fd87020b";

/** Turns on fused multiply-add, which Node 20 hides. Later versions have it, and complain of the flag. */
export function enableFusedMultiplyAdd(): void {
  if (typeof WebAssembly === "undefined" || WebAssembly.validate(Buffer.from(RELAXED_SIMD_MODULE, "hex"))) return;
  // These two cannot change the flags of a running engine.
  if (process.versions.bun || process.versions.deno) return;
  setFlagsFromString("--experimental-wasm-relaxed-simd");
}
