import { describeValue } from "@optisphere/legendre/shared";
import type { BackendChoice, KernelBackend } from "./backend.js";
import { portableBackend } from "./portable.js";
import { withoutMemory } from "./reserve.js";
import { simdBackend, simdBuild } from "./simd.js";

let simd: KernelBackend | undefined;

/** Checks a `backend` option. The default is WebAssembly wherever it runs. */
export function chooseBackend(wanted: BackendChoice | undefined): KernelBackend {
  if (wanted === "portable") return portableBackend;
  if (wanted === undefined || wanted === "simd") {
    const build = simdBuild();
    if (build instanceof Error && wanted) throw build;
    if (build instanceof Error) return build instanceof RangeError ? withoutMemory() : portableBackend;
    simd ??= simdBackend(build);
    return simd;
  }
  if (typeof wanted?.createAllocator === "function" && typeof wanted.name === "string") return wanted;
  throw new RangeError(`backend must be "simd" or "portable", or a back end as a value, got ${describeValue(wanted)}.`);
}
