/**
 * A faster back end for Node: the kernels of `@optisphere/sht-core`, compiled to machine code.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { backendsOf, type Instructions, type NativeBackend } from "./backend.js";
import { addonFiles } from "./files.js";

export type { Instructions, NativeBackend };

/** Options of {@link nativeBackend}. */
export interface NativeOptions {
  /** The build to run. The default is the fastest that the processor has. Builds differ in the last bits. */
  readonly instructions?: Instructions;
}

let backends: NativeBackend[] | undefined;

function findBackends(): NativeBackend[] {
  const { binary, failure, installer } = addonFiles();
  const unavailable = (reason: string, advice: string, cause?: unknown): Error =>
    new Error(`The native back end is not available: ${reason}. ${advice} use the default back end.`, { cause });
  if (typeof WebAssembly === "undefined") {
    throw unavailable("it keeps its data in WebAssembly's memory, which is turned off", "Drop Node's --jitless, or");
  }
  try {
    new WebAssembly.Memory({ initial: 1 });
  } catch (cause) {
    const message =
      "The native back end is not available: it keeps its data in WebAssembly's memory, which cannot be reserved.";
    throw new Error(`${message} Raise ulimit -v, or use the default back end.`, { cause });
  }
  try {
    return backendsOf(binary);
  } catch (cause) {
    let reason = `it was not built for ${process.platform} on ${process.arch}`;
    if (existsSync(binary)) reason = `it does not load (${(cause as Error).message})`;
    if (existsSync(failure)) reason = readFileSync(failure, "utf8");
    const build = `With GCC or Clang installed, build it by running node "${installer}". Or`;
    throw unavailable(reason, process.platform === "win32" ? "Instead," : build, cause);
  }
}

/**
 * The native back end, for the `backend` option of any function. It throws, saying why, if it was not built.
 *
 * @example
 * const sht = createTransform(optimalGrid(64), { real: true, backend: nativeBackend() });
 */
export function nativeBackend(options: NativeOptions = {}): NativeBackend {
  if (typeof options !== "object" || options === null || Object.keys(options).some((key) => key !== "instructions")) {
    throw new TypeError(`nativeBackend takes the options { instructions }, got ${JSON.stringify(options)}.`);
  }
  backends ??= findBackends();
  const { instructions = backends[0].instructions } = options;
  const backend = backends.find((each) => each.instructions === instructions);
  if (backend) return backend;
  const choices = backends.map((each) => `"${each.instructions}"`).join(" or ");
  throw new RangeError(`instructions must be ${choices} on this processor, got ${JSON.stringify(instructions)}.`);
}
