// The compiled addon, as JavaScript sees it. Worker threads load a bundle of this file.
import type { FlatKernels, SharedHeap } from "@optisphere/sht-core/engine";
import { CALLERS, FINGERPRINTS } from "./generated/callers.js";

/** What addon/glue.c exports. */
export interface Addon {
  readonly widest: 2 | 4 | 8;
  readonly fingerprints: string;
  connect(width: number, owner: WebAssembly.Memory): { (): void; readonly frame: ArrayBuffer };
  point(frame: ArrayBuffer, doubles: Float64Array): void;
  weigh(bytes: number): void;
}

const opened = new Map<string, Addon>();

/** Loads the addon at `path`. Unlike `require`, this is nothing that a bundler tries to follow. */
export function openAddon(path: string): Addon {
  const module = { exports: opened.get(path) ?? ({} as Addon) };
  if (!opened.has(path)) process.dlopen(module, path);
  opened.set(path, module.exports);
  if (module.exports.fingerprints !== FINGERPRINTS) throw new Error("it was built from other kernels");
  return module.exports;
}

/** One thread's way to run kernels on one memory. Whoever holds a kernel keeps the memory alive. */
export class Connection {
  /** The entry and the kernel to call, and the arguments: the start of glue.c's `Frame`. */
  readonly choice: Uint32Array;
  readonly values: Float64Array;
  readonly call: ReturnType<Addon["connect"]>;
  readonly #addon: Addon;
  readonly #memory: WebAssembly.Memory;

  constructor(addon: Addon, width: number, memory: WebAssembly.Memory) {
    this.#addon = addon;
    this.#memory = memory;
    this.call = addon.connect(width, memory);
    this.choice = new Uint32Array(this.call.frame, 0, 2);
    this.values = new Float64Array(this.call.frame, 8, 64);
    this.follow();
  }

  /** Must come after each growth, which may move the memory. */
  follow(): void {
    this.#addon.point(this.call.frame, new Float64Array(this.#memory.buffer));
  }

  /** Kernels of another version would read the tables wrongly, so they are refused. */
  kernels({ name, fingerprint }: EntryName): FlatKernels {
    const caller = CALLERS[name];
    if (caller?.fingerprint === fingerprint) return caller.bind(this) as FlatKernels;
    throw new Error(
      `@optisphere/native was built for other "${name}" kernels than this @optisphere/sht-core has. ` +
        "Install the same version of both or, in a clone, run npm run build.",
    );
  }
}

interface EntryName {
  readonly name: string;
  readonly fingerprint: string;
}

/** What a worker is sent. */
export interface SharedNative extends SharedHeap {
  readonly path: string;
  readonly width: number;
  readonly entry: EntryName;
}

/** The kernels for a worker thread. */
export function attach({ path, width, memory, entry }: SharedNative): FlatKernels {
  return new Connection(openAddon(path), width, memory).kernels(entry);
}
